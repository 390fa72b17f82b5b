// The scans of `figure`: those that are named, or those that an earlier figure was made from.
import { existsSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { leadIn, scanFoldersIn, titleOf } from '../../src/formats/bruker/folder.ts'
import { fileName } from '../../src/scan/files.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { warning, type Note } from '../../src/scan/notes.ts'
import type { FigureScan, RecordedScan } from '../export/figure-record.ts'
import { withFiles } from '../files.ts'
import { homeFolder } from '../home.ts'
import { withWorkbench } from './session.ts'
import { recipeFromFlags, type RecipeFlags } from './recipe-flags.ts'

export interface ScanFlags extends RecipeFlags {
  reference?: string
  fitScale?: boolean
}

interface Found {
  scans: FigureScan[]
  notes: Note[]
}

/** Each scan takes what the earlier figure says of its namesake, or else of the scan in its place. */
export async function namedScans(
  paths: string[],
  flags: ScanFlags,
  recorded: RecordedScan[] = [],
): Promise<Found> {
  const found: Found = { scans: [], notes: [] }
  for (const [n, path] of paths.entries()) {
    const record = [recorded.at(n), ...recorded].find((one) => one?.source.name === titleOf(path))
    const earlier = record ?? recorded.at(n) ?? recorded.at(0)
    // A figure that only lends its recipe says nothing of what lies beside this scan.
    const beside = record?.reference && join(dirname(path), fileName(record.reference))
    const reference = beside && recorded.length > 1 && existsSync(beside) ? beside : undefined
    await add(found, path, flags, earlier, reference)
  }
  for (const flag of ['trace', 'poses'] as const)
    if (paths.length > 1 && flags[flag] !== undefined && existsSync(flags[flag]))
      found.notes.push(
        warning(
          'motion-shared',
          `All ${paths.length} scans are corrected by ${fileName(flags[flag])}. A scan session in the window gives each its own.`,
        ),
      )
  return found
}

/** Seeks them by name and content: among `places`, beside the figure, here, and in the library. */
export async function scansOfFigure(
  figure: string,
  places: string[],
  flags: ScanFlags,
  recorded: RecordedScan[],
): Promise<Found> {
  const found: Found = { scans: [], notes: [] }
  for (const record of recorded) {
    const path = await sameScan(record, [...places, dirname(figure), '.'], flags)
    if (path === undefined)
      throw new InputError(
        `${fileName(figure)} was made from ${record.source.name}, and no scan with that name and content is beside it or in the library.`,
        `Name the scan, or its folder, after ${fileName(figure)}.`,
      )
    const near = [...places, dirname(path), dirname(dirname(path)), dirname(figure), '.']
    const references = record.reference ? await namesakes(record.reference, near, true) : []
    await add(found, path, flags, record, references.at(0))
  }
  return found
}

async function add(
  { scans, notes }: Found,
  path: string,
  flags: ScanFlags,
  earlier?: RecordedScan,
  foundReference?: string,
): Promise<void> {
  const { recipe: pinned, turn, fitScale } = earlier?.referenceUse ?? {}
  const source = flags.reference ?? pinned ?? foundReference
  if (earlier?.reference && source === undefined)
    notes.push(
      warning(
        'missing-reference',
        `The earlier figure was measured against ${earlier.reference}. Pass it with --reference.`,
      ),
    )
  const isSame = flags.reference === undefined || titleOf(flags.reference) === earlier?.reference
  const use = isSame ? { turn, fitScale: flags.fitScale ?? fitScale } : { fitScale: flags.fitScale }
  scans.push({
    path,
    recipe: await recipeFromFlags(flags, path, earlier?.recipe),
    reference: source === undefined ? undefined : { source, ...use },
    results: earlier?.results,
    regions: flags.roi === undefined ? earlier?.regions : undefined,
  })
}

/** Scanners number their exports afresh in every sitting, so a name alone proves nothing. */
function sameScan(
  { source, recipe }: RecordedScan,
  places: string[],
  flags: ScanFlags,
): Promise<string | undefined> {
  return withWorkbench(flags, async (workbench) => {
    for (const inLibrary of [false, true])
      for (const path of await (inLibrary ? known(source.name) : namesakes(source.name, places))) {
        const fingerprint = await workbench.openRequest(path, recipe).then(
          (opened) => opened.sourceFingerprint(),
          (error: unknown) => {
            if (!(error instanceof InputError)) throw error
          },
        )
        if (fingerprint === source.fingerprint) return path
      }
    return undefined
  })
}

function namesakes(name: string, places: string[], mayBeFolder = false): Promise<string[]> {
  return withFiles((files) =>
    places
      .flatMap((place) => {
        if (!existsSync(place)) throw new InputError(`${place} does not exist.`, 'Check the name.')
        if (!statSync(place).isDirectory()) return [place]
        const leads = scanFoldersIn(place, files).map((folder) => leadIn(folder, files))
        return [join(place, fileName(name)), ...leads]
      })
      .filter((path) => titleOf(path) === name && existsSync(path))
      .filter((path) => mayBeFolder || !statSync(path).isDirectory())
      .map((path) => resolve(path)),
  )
}

async function known(name: string): Promise<string[]> {
  if (!existsSync(join(homeFolder(), 'library.sqlite'))) return []
  const library = new (await import('../library/library.ts')).Library()
  const entries = library.entries()
  library.close()
  return entries.flatMap((entry) => (entry.name === name && !entry.isMissing ? [entry.path] : []))
}
