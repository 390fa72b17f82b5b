// Whether a reconstruction fits in memory, judged before any of it is allocated.
import { product } from '../src/numerics/statistics.ts'
import type { Recipe } from '../src/pipeline/recipe.ts'
import { InputError } from '../src/scan/input-error.ts'
import { checkMatrix } from '../src/scan/limits.ts'
import { byteSize } from '../src/scan/notes.ts'
import { acquiredMatrix, expandMatrix, type Scan } from '../src/scan/scan.ts'
import { memoryLimitBytes } from './limits.ts'

export interface MemoryNeed {
  sharedBytes: number
  bytesPerThread: number
}

const COMPLEX_BYTES = 8

/** What each stage holds at once, in complex volumes of one coil. */
const VOLUMES = { sums: 1, transform: 2, solver: 8, everyCoil: 1 }

/** An estimate that errs low, so that work which would fit is not refused. */
export function memoryNeed(scan: Scan, recipe: Recipe): MemoryNeed {
  const matrix = expandMatrix(recipe.matrix, acquiredMatrix(scan))
  checkMatrix(scan.name, matrix)
  const volumeBytes = COMPLEX_BYTES * product(matrix)
  const { method, fill, combine, dixon } = recipe
  const images = scan.slices * scan.frames * (dixon ? 1 : scan.echoes)
  const imageBytes = images * volumeBytes * (combine === 'none' ? scan.coils : 0.5)

  // A Cartesian scan is solved on its own grid, and only then interpolated.
  const solvedBytes =
    scan.kind === 'cartesian' ? COMPLEX_BYTES * product(acquiredMatrix(scan)) : volumeBytes
  const isParallel = method === 'sense' || method === 'grappa' || fill === 'parallel'
  const isSolved = method === 'cg' || method === 'tv' || fill === 'pocs'
  const combinesAtOnce =
    dixon !== undefined || combine === 'adaptive' || combine === 'error-weighted'
  const coilBytes = combinesAtOnce ? volumeBytes : isParallel ? solvedBytes : 0
  const gridding =
    scan.kind === 'cartesian' ? 1 : (recipe.oversampling ?? 1.25) ** scan.trajectory.dimensions
  return {
    sharedBytes:
      imageBytes + VOLUMES.sums * volumeBytes + VOLUMES.everyCoil * scan.coils * coilBytes,
    bytesPerThread:
      VOLUMES.transform * gridding * volumeBytes + (isSolved ? VOLUMES.solver * solvedBytes : 0),
  }
}

/** How many threads may work at once. Throws if even one is too many. */
export function threadsThatFit(scan: Scan, recipe: Recipe): number {
  const { sharedBytes, bytesPerThread } = memoryNeed(scan, recipe)
  const limitBytes = memoryLimitBytes()
  if (sharedBytes + bytesPerThread > limitBytes) {
    throw new InputError(
      `Reconstructing ${scan.name} this way needs at least ${byteSize(sharedBytes + bytesPerThread)} of memory, and there is ${byteSize(limitBytes)}.`,
      'Use a smaller --matrix, fewer coils (--exclude-coils), --method direct with --combine rss, or a larger machine.',
    )
  }
  // Further threads are a luxury, and leave half of what remains to other programs.
  return Math.max(1, Math.floor((limitBytes - sharedBytes) / 2 / bytesPerThread))
}
