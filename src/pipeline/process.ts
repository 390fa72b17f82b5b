// The one way from a scan and a recipe to an image, for the window, the command line and the library.
import { correctionOf, type Correction } from '../motion/correction.ts'
import { errorWeights } from '../recon/combine.ts'
import type { ReconOptions } from '../recon/options.ts'
import { coilImagesOf, reconstruct } from '../recon/reconstruct.ts'
import { groupAt } from '../scan/groups.ts'
import type { Image } from '../scan/image.ts'
import { InputError } from '../scan/input-error.ts'
import { noMotion, type Motion } from '../scan/motion.ts'
import { counted, note, rounded, withoutRepeats, type Note } from '../scan/notes.ts'
import { collect } from '../work/task.ts'
import { demodulationOf } from './demodulation.ts'
import { estimateMotion } from './estimate.ts'
import { prepareScan } from './prepare.ts'
import type { Recipe } from './recipe.ts'
import type { ScanRequest } from './request.ts'

export { prepareScan, type ScanRequest }

export interface Result {
  image: Image
  correction: Correction
  motion: Motion
  /** What `reconstruct` was given, with everything automatic settled. */
  options: ReconOptions
  /** The reader's, the correction's and the reconstruction's. */
  notes: Note[]
}

/** Each of these takes scans as they were read, and prepares them itself. */
export function correctScan(request: ScanRequest): Promise<Pick<Result, 'correction' | 'motion'>> {
  return correctPrepared(prepared(request))
}

async function correctPrepared(
  request: ScanRequest,
): Promise<Pick<Result, 'correction' | 'motion'>> {
  const { scan, still, recipe, runner } = request
  const notes: Note[] = []
  const demodulation = await demodulationOf(request, notes)
  const estimate = await estimateMotion(scan, { options: recipe, runner, still, demodulation })
  notes.push(...estimate.notes)
  return {
    motion: estimate.motion,
    correction: { ...correctionOf(scan, estimate, recipe.matrix), demodulation, notes },
  }
}

export async function processScan(asRead: ScanRequest): Promise<Result> {
  const request = prepared(asRead)
  const { scan, recipe, runner } = request
  const { correction, motion } = await correctPrepared(request)
  const notes = [...scan.notes, ...correction.notes]
  const options = {
    ...reconOptionsOf(recipe, correction),
    coilWeights: await stillCoilWeights(request, notes),
  }
  const image = await reconstruct({ scan, motion, options, runner, notes })
  return { image, correction, motion, options, notes: withoutRepeats(notes) }
}

export function reconOptionsOf(
  recipe: Recipe,
  { fill, demodulation }: Pick<Correction, 'fill' | 'demodulation'>,
): ReconOptions {
  const { matrix, method, iterations, lambda, combine, dixon, dcf, edge, kernel, oversampling } =
    recipe
  const { width, beta, kernelTable, tableSize, tolerance, deapodize, fullFov } = recipe
  return {
    ...{
      matrix,
      method,
      iterations,
      lambda,
      combine,
      dixon,
      fill: recipe.fill ?? fill,
      demodulation,
    },
    ...{
      dcf,
      edge,
      kernel,
      oversampling,
      width,
      beta,
      kernelTable,
      tableSize,
      tolerance,
      deapodize,
      fullFov,
    },
  }
}

function prepared(request: ScanRequest): ScanRequest {
  const { scan, still, recipe } = request
  return { ...request, scan: prepareScan(scan, recipe), still: still && prepareScan(still, recipe) }
}

/** From the first echo of the still scan's middle slice or its volume. */
async function stillCoilWeights(
  { scan, still, recipe, runner }: ScanRequest,
  notes: Note[],
): Promise<number[] | undefined> {
  if (recipe.combine !== 'error-weighted' || !still) return undefined
  if (still.coils !== scan.coils)
    throw new InputError(
      `${still.name} has ${counted(still.coils, 'coil')} and ${scan.name} has ${scan.coils}, so its coil weights do not apply.`,
      'Give --static a still scan that was taken with the same coils.',
    )
  const images = coilImagesOf({
    scan: still,
    motion: noMotion(still.profiles.count),
    options: {},
    runner,
    notes: [],
  })
  const weights = await errorWeights(
    await collect(images.of(groupAt(still, { frame: 0, echo: 0, slice: still.slices >> 1 }))),
  )
  notes.push(
    note(
      `The coil weights from ${still.name} are ${weights.map((weight) => rounded(weight)).join(', ')}.`,
    ),
  )
  return weights
}
