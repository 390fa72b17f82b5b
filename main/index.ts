// What `import … from 'stillscan'` gives. docs/library.md describes it.
import './node20.ts'
import { describeScan as summarise, type ScanSummary } from '../src/formats/describe.ts'
import type { TraceOptions } from '../src/formats/traces/read-trace.ts'
import { motionTable } from '../src/export/motion-table.ts'
import { attachTrace as attachTraceFrom } from '../src/pipeline/attach-trace.ts'
import { readOptionsOf } from '../src/pipeline/prepare.ts'
import { parseRecipe, type Recipe, type RecipeInput } from '../src/pipeline/recipe.ts'
import { arrayShape } from '../src/scan/image.ts'
import { InputError } from '../src/scan/input-error.ts'
import type { Note } from '../src/scan/notes.ts'
import { checkImagePath, writeImage } from './export/images.ts'
import { withFiles } from './files.ts'
import { Workbench, type Reconstruction } from './workbench.ts'

export { spiralsOnCones } from '../src/simulate/trajectories/cones.ts'
export { centreOutRadial, diameterRadial } from '../src/simulate/trajectories/radial.ts'
export {
  navigatorSpiral,
  uniformSpiral,
  variableDensitySpiral,
} from '../src/simulate/trajectories/spiral.ts'
export {
  peakDemand,
  type Design,
  type GradientLimits,
  type Trajectory,
} from '../src/simulate/trajectories/trajectory.ts'
export { Cancelled } from '../src/work/task.ts'
export { readRecipe } from './export/read-recipe.ts'
export { InputError, type Note, type Recipe, type RecipeInput, type ScanSummary, type TraceOptions }

export interface RunOptions {
  /** The most workers to use. Default: one for each core. */
  threads?: number
  /** Shares the command line's cache. Default: false. Without effect before Node 22. */
  cache?: boolean
  /** Aborting rejects the call with `Cancelled`. */
  signal?: AbortSignal
  /** `share` runs from 0 to 1 in each stage. */
  onProgress?: (stage: string, share: number) => void
}

export interface Result {
  /** C-ordered `[coil, frame, echo, z or slice, y, x]`, without the axes of length 1. */
  shape: number[]
  /** Magnitudes, or pairs of a real and an imaginary part if `complex`. */
  values: Float32Array
  complex: boolean
  /** One row for each shot or profile, with the columns of `--motion-out`. Null where unknown. */
  motion: Record<string, number | null>[]
  /** What Stillscan chose or noticed. */
  notes: Note[]
  /** With its defaults filled in. */
  recipe: Recipe
  /** Writes the image as `recon -o` does, in the format that the name's ending gives. */
  save(path: string): Promise<void>
}

/** Reconstructs a scan, named by any one of its files. The recipe's keys are the flags of `recon`. */
export async function reconstruct(
  path: string,
  recipe: RecipeInput = {},
  options: RunOptions = {},
): Promise<Result> {
  const parsed = parseRecipe(recipe)
  return resultOf(await withWorkbench(options, (bench) => bench.reconstruct(path, parsed, options)))
}

/** What `info --json` prints. Of the recipe, only what says how to read the file counts. */
export async function describeScan(path: string, recipe: RecipeInput = {}): Promise<ScanSummary> {
  return withFiles((files) => summarise(path, files, readOptionsOf(parseRecipe(recipe))))
}

/** The recipe with the samples of a trace file in it, and what the reader had to assume. */
export async function attachTrace(
  recipe: RecipeInput,
  path: string,
  options: TraceOptions = {},
): Promise<{ recipe: Recipe; notes: Note[] }> {
  return withFiles((files) => attachTraceFrom(parseRecipe(recipe), path, files, options))
}

async function withWorkbench<Output>(
  { threads, cache = false }: RunOptions,
  work: (workbench: Workbench) => Promise<Output>,
): Promise<Output> {
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
    throw new InputError(`threads is ${threads}.`, 'Give a whole number from 1 up.')
  }
  // better-sqlite3 crashes Node 20.
  const workbench = new Workbench({
    threads,
    cache: cache && parseInt(process.versions.node) >= 22,
  })
  try {
    return await work(workbench)
  } finally {
    await workbench.close()
  }
}

function resultOf(made: Reconstruction): Result {
  const { scan, image, correction, notes, recipe } = made
  const { columns, rows } = motionTable(scan, correction, recipe.matrix)
  const sources = made.sources.map((source) => source.path)
  const { values } = image
  return {
    shape: arrayShape(image),
    // Values from the cache lie inside a larger buffer.
    values: values.byteLength === values.buffer.byteLength ? values : values.slice(),
    complex: image.complex,
    motion: rows.map((row) =>
      Object.fromEntries(columns.map(({ name }, i) => [name, row[i] as number | null])),
    ),
    notes,
    recipe,
    async save(path) {
      checkImagePath(path, sources)
      await writeImage(path, made)
    },
  }
}
