import type { Command } from 'commander'

interface CommandEntry {
  name: string
  summary: string
  /** Only the command that runs is loaded, which keeps the start quick. */
  load(): Promise<{ define(command: Command): void | Promise<void> }>
}

/** `open` is what runs when no command is named. */
export const COMMANDS: CommandEntry[] = [
  { name: 'info', summary: 'Describe a scan, or list a session', load: () => import('./info.ts') },
  { name: 'trace', summary: 'Describe a motion trace', load: () => import('./trace.ts') },
  {
    name: 'recon',
    summary: 'Reconstruct a scan, and correct its motion',
    load: () => import('./recon.ts'),
  },
  {
    name: 'convert',
    summary: 'Write raw data as ISMRMRD, MAT, .npz or BART .cfl',
    load: () => import('./convert.ts'),
  },
  {
    name: 'dcf',
    summary: 'Write the Voronoi density weights of a trajectory',
    load: () => import('./dcf.ts'),
  },
  {
    name: 'simulate',
    summary: 'Write a scan with its trace, true motion and true image',
    load: () => import('./simulate.ts'),
  },
  { name: 'study', summary: 'Run a published experiment', load: () => import('./study.ts') },
  {
    name: 'compare',
    summary: 'Measure the errors of images against a reference',
    load: () => import('./compare.ts'),
  },
  {
    name: 'figure',
    summary: 'Draw a figure of one scan or several',
    load: () => import('./figure.ts'),
  },
  { name: 'animate', summary: 'Film the filling of k-space', load: () => import('./animate.ts') },
  {
    name: 'methods',
    summary: 'Describe a reconstruction for a thesis',
    load: () => import('./methods.ts'),
  },
  {
    name: 'batch',
    summary: 'Apply one recipe to a folder of scans',
    load: () => import('./batch.ts'),
  },
  { name: 'serve', summary: 'Serve the window to a browser', load: () => import('./serve.ts') },
  { name: 'open', summary: 'Open the window', load: () => import('./open.ts') },
]
