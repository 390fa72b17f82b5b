// Whether a reconstruction fits in memory, judged before any of it is allocated.
import { USUAL_STATES } from '../src/motion/options.ts'
import { product } from '../src/numerics/statistics.ts'
import type { Recipe } from '../src/pipeline/recipe.ts'
import { mostCoils } from '../src/recon/few-coils.ts'
import { InputError } from '../src/scan/input-error.ts'
import { checkMatrix } from '../src/scan/limits.ts'
import { byteSize } from '../src/scan/notes.ts'
import { ask, change } from '../src/scan/remedy.ts'
import { acquiredMatrix, expandMatrix, type Scan, type Vec3 } from '../src/scan/scan.ts'
import { memoryLimit } from './limits.ts'

interface MemoryNeed {
  sharedBytes: number
  bytesPerThread: number
}

const COMPLEX_BYTES = 8

/** What each stage holds at once, in complex volumes of one coil. */
const VOLUMES = { sums: 1, transform: 2, solver: 8, everyCoil: 1 }

/** An estimate that errs low, so that work which would fit is not refused. */
function memoryNeed(scan: Scan, recipe: Recipe): MemoryNeed {
  const matrix = expandMatrix(recipe.matrix, acquiredMatrix(scan))
  checkMatrix(scan.name, matrix)
  const volumeBytes = COMPLEX_BYTES * product(matrix)
  const { method, fill, combine, dixon } = recipe
  const states = recipe.motion === 'gate' ? (recipe.states ?? USUAL_STATES) : 0
  const images = scan.slices * (states || scan.frames) * (dixon ? 1 : scan.echoes)
  const imageBytes = images * volumeBytes * (combine === 'none' ? scan.coils : 0.5)

  // A Cartesian scan is solved on its own grid, and only then interpolated.
  const solved = scan.kind === 'cartesian' ? acquiredMatrix(scan) : matrix
  const solvedBytes = COMPLEX_BYTES * product(solved)
  const isParallel = method === 'sense' || method === 'grappa' || fill === 'parallel'
  const isSolved = method === 'cg' || method === 'tv' || fill === 'pocs'
  const combinesAtOnce =
    dixon !== undefined || combine === 'adaptive' || combine === 'error-weighted'
  const coilBytes = combinesAtOnce ? volumeBytes : isParallel ? solvedBytes : 0
  const gridding =
    scan.kind === 'cartesian' ? 1 : (recipe.oversampling ?? 1.25) ** scan.trajectory.dimensions
  return {
    sharedBytes:
      imageBytes +
      VOLUMES.sums * volumeBytes +
      VOLUMES.solver * states * solvedBytes +
      VOLUMES.everyCoil * scan.coils * coilBytes +
      (solvesUnderMaps(scan, recipe) ? modelBytes(scan, solved) : 0),
    bytesPerThread:
      VOLUMES.transform * gridding * volumeBytes + (isSolved ? VOLUMES.solver * solvedBytes : 0),
  }
}

/** As far as the recipe says. Motion that is yet to be found may need the model too. */
function solvesUnderMaps(scan: Scan, { method, maps, poses, motion }: Recipe): boolean {
  if (motion === 'gate') return true
  if (method === 'direct' || method === 'grappa') return false
  return maps !== undefined || (scan.coils > 1 && (method === 'sense' || poses !== undefined))
}

/** The forward model holds one image's samples of every coil, the maps, and the solver's volumes. */
function modelBytes(scan: Scan, shape: Vec3): number {
  const profiles = scan.profiles.count / (scan.slices * scan.frames * scan.echoes)
  const samples = profiles * (scan.kind === 'cartesian' ? shape[0] : scan.samples)
  const maps = Math.min(scan.coils, mostCoils(shape))
  return COMPLEX_BYTES * (scan.coils * samples + (maps + VOLUMES.solver) * product(shape))
}

/** How many threads may work at once. Throws if even one is too many. */
export function threadsThatFit(scan: Scan, recipe: Recipe): number {
  const { sharedBytes, bytesPerThread } = memoryNeed(scan, recipe)
  const { bytes: limitBytes, isElectrons } = memoryLimit()
  if (sharedBytes + bytesPerThread > limitBytes) {
    throw new InputError(
      `Reconstructing ${scan.name} this way needs at least ${byteSize(sharedBytes + bytesPerThread)} of memory, and there is ${byteSize(limitBytes)}.`,
      isElectrons
        ? 'The desktop window can use no more. Run "stillscan recon" or "stillscan serve", which can use all of the machine’s, or choose a smaller matrix.'
        : 'Use a smaller --matrix, fewer coils (--exclude-coils), --method direct with --combine rss, or a larger machine.',
      [
        ...(recipe.method === 'direct' && recipe.combine === 'rss'
          ? []
          : [change('Use the direct method', { method: 'direct', combine: 'rss' })]),
        ...ask('matrix', 'excludeCoils'),
      ],
    )
  }
  // Further threads are a luxury, and leave half of what remains to other programs.
  return Math.max(1, Math.floor((limitBytes - sharedBytes) / 2 / bytesPerThread))
}
