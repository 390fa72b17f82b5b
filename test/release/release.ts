// What a release wrote and offered. `record.ts` stores it in the folder that is named after its commit.
import { join } from 'node:path'
import ts from 'typescript'

const TRACE = '--trace abdomen_trace.txt --duration 6 --fov 400,300,250'

/** Each export holds the release's image, and carries the recipe that made it. */
export const EXPORTS = [
  ['mask.npy', 'abdomen.list', `${TRACE} --motion mask --fill pocs`],
  ['shift.nii', 'abdomen.list', `${TRACE} --motion shift`],
  ['shift-sense.npy', 'abdomen.list', `${TRACE} --motion shift --method sense`],
  ['auto-trace.npy', 'abdomen.list', `${TRACE} --motion auto`],
  ['auto-no-trace.npy', 'abdomen.list', '--motion auto'],
  ['auto-spiral.npy', 'spiral.npz', '--motion auto'],
  ['rigid.nii', 'spiral.npz', '--motion rigid'],
  ['rigid-sense.npy', 'spiral.npz', '--motion rigid --method sense'],
  ['rigid-tv.npy', 'spiral.npz', '--motion rigid --method tv'],
  ['spiral-cg.npy', 'spiral.npz', '--method cg'],
  ['grappa.npy', 'head.npz', '--method grappa'],
  ['sense.npy', 'head.npz', '--method sense'],
  ['cg.npy', 'head.npz', '--method cg'],
  ['tv.npy', 'head.npz', '--method tv'],
].map(([file, scan, flags]) => ({ file, scan, flags: flags.split(' ') }))

/** Other files with a recipe, and the export whose image each stands for. */
export const CARRIERS = {
  'mask.json': 'mask.npy',
  'rigid.png': 'rigid.nii',
  'rigid.svg': 'rigid.nii',
}

/** The export whose recipe the library holds for each scan. */
export const SAVED_WORK = ['mask.npy', 'rigid-sense.npy', 'grappa.npy']

export interface Names {
  /** For each command, such as `simulate vds`. */
  flags: Record<string, string[]>
  motionColumns: string[]
  infoKeys: string[]
  libraryExports: string[]
  libraryDeclarations: string[]
  apiRoutes: string[]
}

export function exportNamed(name: string): (typeof EXPORTS)[number] {
  return EXPORTS.find(({ file }) => file === name)!
}

export function flagsIn(help: string): string[] {
  const rows = help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)/gm)
  return [...rows].flatMap((row) => row.slice(1).filter(Boolean))
}

/** The values and types that a built checkout's library declares. */
export function declaredNames(root: string): string[] {
  const path = join(root, 'out/types/main/index.d.ts')
  const program = ts.createProgram([path], { noLib: true, types: [] })
  const checker = program.getTypeChecker()
  const module = checker.getSymbolAtLocation(program.getSourceFile(path)!)!
  return checker.getExportsOfModule(module).map(({ name }) => name)
}
