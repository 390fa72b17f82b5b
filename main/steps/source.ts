// Where each scan that the library gave out came from, so that a step can prepare it afresh.
import { prepareScan, readOptionsOf } from '../../src/pipeline/prepare.ts'
import { laidOver, parseRecipe, type Recipe, type RecipeInput } from '../../src/pipeline/recipe.ts'
import { bytesOf } from '../../src/scan/files.ts'
import { InputError } from '../../src/scan/input-error.ts'
import type { Scan } from '../../src/scan/scan.ts'
import { stampOf, withFiles, type SourceStamp } from '../files.ts'
import { fingerprintOf } from '../fingerprint.ts'
import type { OpenedRequest, Workbench } from '../workbench.ts'
import { memoryFiles } from './memory-files.ts'

export interface Source {
  /** Before any recipe's facts and choice of coils. */
  read: Scan
  /** What it was opened with. A step's options are laid over it. */
  recipe: RecipeInput
  /** Absent for a scan that was made in memory. */
  path?: string
  stamps?: SourceStamp[]
  fingerprint?: string
}

const SOURCES = new WeakMap<Scan, Source>()

/** The scan as its recipe prepares it, for the caller to hold. */
export function handOut(source: Source): Scan {
  const scan = { ...prepareScan(source.read, parseRecipe(source.recipe)) }
  SOURCES.set(scan, source)
  return scan
}

export function checkScan(scan: Scan): void {
  if (!scan?.profiles || !scan.storage)
    throw new InputError(
      'The first argument is not a scan.',
      'Give what scanFromArrays returns, what openScan resolves to, or the scan of a simulation.',
    )
}

/** The scan with all that its own recipe and the options name. */
export async function requestFor(
  given: Scan,
  options: RecipeInput,
  workbench: Workbench,
): Promise<OpenedRequest & { sourceFingerprint: string }> {
  checkScan(given)
  const source = SOURCES.get(given) ?? { read: given, recipe: {} }
  const recipe = laidOver(source.recipe, options)
  const { read, stamps = [], fingerprint, path = '' } = await asReadBy(recipe, source, workbench)
  const sourceFingerprint = fingerprint ?? (await fingerprintOfValues(read))
  const stored = read.storage.kind === 'file' ? [{ path: read.storage.path, stamp: '' }] : []
  const opened = { scan: read, sources: [...stamps, ...stored] }
  const made = await workbench.requestOf(opened, path, recipe, async () => sourceFingerprint)
  return { ...made, sourceFingerprint }
}

export async function sourceOfFile(
  path: string,
  recipe: RecipeInput,
  workbench: Workbench,
): Promise<Source> {
  const { scan: read, sources: stamps } = await workbench.openScan(path, parseRecipe(recipe))
  const paths = stamps.map((stamp) => stamp.path)
  const fingerprint = await withFiles((files) => fingerprintOf(paths, files))
  return { read, recipe, path, stamps, fingerprint }
}

/** A file is read again if the recipe says to read it in another way. Values in memory cannot be. */
async function asReadBy(recipe: Recipe, source: Source, workbench: Workbench): Promise<Source> {
  const { read, path, stamps } = source
  const before: Record<string, unknown> = { ...readOptionsOf(parseRecipe(source.recipe)) }
  const changed = Object.entries(readOptionsOf(recipe))
    .filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(before[key]))
    .map(([key]) => key)
  if (path === undefined) {
    const fixed = changed.filter(
      (key) => key !== 'fov' && !(key === 'matrix' && read.kind === 'cartesian'),
    )
    if (fixed.length === 0) return source
    throw new InputError(
      `${read.name} is in memory, so its ${fixed.join(' and ')} can no longer be set.`,
      'Say so where the scan is made, in scanFromArrays or simulate.',
    )
  }
  const needsFile = changed.length > 0 || read.storage.kind === 'file'
  if (needsFile && stamps?.some(({ path, stamp }) => stampOf(path) !== stamp))
    throw new InputError(`${read.name} has changed since it was opened.`, 'Open it again.')
  return changed.length > 0 ? sourceOfFile(path, recipe, workbench) : source
}

async function fingerprintOfValues(scan: Scan): Promise<string> {
  const { storage, profiles } = scan
  if (storage.kind === 'file') return withFiles((files) => fingerprintOf([storage.path], files))
  const trajectory = scan.kind === 'cartesian' ? [] : [scan.trajectory.coordinates]
  const parts = [storage.values, profiles.ky, profiles.kz, ...trajectory]
  const contents = new Map(parts.map((values, n) => [String(n), bytesOf(values)]))
  return fingerprintOf([...contents.keys()], memoryFiles(contents))
}
