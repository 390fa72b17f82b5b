// `node test/release/record.ts CHECKOUT FOLDER` has a built checkout of a release write the fixtures.
// It runs in FOLDER with relative names, so that no file holds a path of the machine. List FOLDER in
// .prettierignore.
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ROOT } from '../support/environment.ts'
import { outputOf, start } from '../support/processes.ts'
import { clientOf } from '../window/client.ts'
import { declaredNames, exportNamed, EXPORTS, flagsIn, SAVED_WORK, type Names } from './release.ts'

const [checkout, folder] = process.argv.slice(2).map((path) => resolve(path))
mkdirSync(join(folder, 'scratch'), { recursive: true })
process.chdir(folder)
process.env.STILLSCAN_HOME = resolve('scratch')

const REGION = { shape: 'ellipse', name: 'Middle', x: 4, y: 5, width: 8, height: 6 } as const

const launch = (root: string, line: string) =>
  start(process.execPath, [join(root, 'bin/stillscan.js'), ...line.split(' ')])
const run = (line: string, root = checkout) => outputOf(launch(root, line))
const load = (path: string) => import(pathToFileURL(join(checkout, path)).href)
const store = (name: string, value: unknown) =>
  writeFileSync(name, `${JSON.stringify(value, null, 1)}\n`)

async function recordScans() {
  await run(
    'simulate breath-hold --matrix 16,16,8 --coils 2 --echoes 1 --duration 6 --period 1.5 --start 3.7 -o scratch/abdomen',
  )
  await run(
    'simulate vds --matrix 32 --interleaves 6 --navigator 6 --coils 2 --rotation 10 --shift 3 -o scratch/spiral',
  )
  for (const name of ['abdomen.list', 'abdomen.data', 'abdomen_trace.txt', 'spiral.npz'])
    renameSync(join('scratch', name), name)
  // The release cannot simulate skipped lines, so it converts a scan of this checkout's.
  await run(
    'simulate head --matrix 40 --coils 4 --acceleration 2 --calibration-lines 16 --motion still --snr 100 -o scratch/head',
    ROOT,
  )
  await run('convert scratch/head.h5 -o head.npz')
}

async function recordExports() {
  for (const { file, scan, flags } of EXPORTS)
    await run(`recon ${scan} ${flags.join(' ')} -o ${file}`)
  await run('recon spiral.npz --recipe rigid.nii -o rigid.png')
  await run('figure spiral.npz --recipe rigid.nii --save-layout layout.json -o rigid.svg')
}

async function recordLibrary() {
  const server = launch(checkout, 'serve --port 0')
  const call = clientOf(await server.firstLine())
  const works: Record<string, unknown> = {}
  for (const { file, scan: path } of SAVED_WORK.map(exportNamed)) {
    const recipe = await call('loadRecipe', { path: file })
    const traceSource = recipe.trace && { path: 'abdomen_trace.txt' }
    if (traceSource) {
      await call('trace', { path, recipe, source: traceSource })
      await call('saveRecipe', { path: 'mask.json', recipe })
    }
    // One reference is a file, and the others are pinned results.
    const reference = traceSource ? 'shift.nii' : { ...recipe, method: 'cg' as const }
    const index = { frame: 0, echo: 0, slice: traceSource ? 5 : 0 }
    await call('recall', { path })
    await call('saveWork', {
      path,
      work: { recipe, traceSource, reference, index, regions: [REGION] },
    })
    await call('describe', { path, notes: `Notes on ${path}: µ, 肝`, summary: 'Small' })
    works[path] = (await call('recall', { path })).work
  }
  const { layout } = await call('start', {})
  await call('saveLayout', { ...layout, theme: 'light', library: true, timelinePx: 180 })
  const entries = (await call('library', {})).map((entry) => ({
    ...entry,
    thumbnail: entry.thumbnail && [...entry.thumbnail].join(),
  }))
  store('library.json', { works, entries, layout: (await call('start', {})).layout })
  await server.stop()
  renameSync('scratch/library.sqlite', 'library.sqlite')
}

/** The keys of the table of requests in one file of the protocol. */
function callsIn(file: string): string[] {
  const source = readFileSync(join(checkout, `src/protocol/${file}.ts`), 'utf8')
  const [table] = /REQUESTS = \{[^]*?\n\}/.exec(source)!
  return table.match(/(?<=^ {2})\w+(?=:)/gm)!
}

async function recordNames() {
  const flags: Names['flags'] = {}
  const visit = async (command: string) => {
    const help = await run(`${command} --help`.trim())
    flags[command] = flagsIn(help)
    for (const [, name] of (help.split('\nCommands:')[1] ?? '').matchAll(/^ {2}([a-z][\w-]*)/gm))
      if (name !== 'help') await visit(`${command} ${name}`.trim())
  }
  await visit('')
  await run('recon abdomen.list --recipe shift.nii --motion-out scratch/m.csv -o scratch/m.npy')
  store('names.json', {
    flags,
    motionColumns: readFileSync('scratch/m.csv', 'utf8').split('\n')[0].split(','),
    infoKeys: Object.keys(JSON.parse(await run('info abdomen.list --json'))),
    libraryExports: Object.keys(await load('out/main/index.js')),
    libraryDeclarations: declaredNames(checkout),
    apiRoutes: ['upload', ...['export', 'requests'].flatMap(callsIn)],
  } satisfies Names)
}

await recordScans()
await recordExports()
await recordLibrary()
await recordNames()
rmSync('scratch', { recursive: true })
// Git must keep the line ends, on which a scan's fingerprint depends.
writeFileSync('.gitattributes', '* -text\n')
