// The one way from a scan and a recipe to an image, for the window, the command line and the library.
import { correctionOf, type Correction } from '../motion/correction.ts'
import type { Estimate } from '../motion/estimate.ts'
import { recordOf, replay } from '../motion/record.ts'
import type { MapArray, Plan } from '../recon/job.ts'
import { reconstructWithMaps } from '../recon/maps/with-maps.ts'
import { planFor } from '../recon/plan.ts'
import { reconstruct } from '../recon/reconstruct.ts'
import type { Image } from '../scan/image.ts'
import { note, withoutRepeats, type Note } from '../scan/notes.ts'
import type { Scan } from '../scan/scan.ts'
import { stillCoilWeights } from './coil-weights.ts'
import { demodulationOf } from './demodulation.ts'
import { estimateMotion } from './estimate.ts'
import type { Settled } from './fields/settled.ts'
import { prepareScan } from './prepare.ts'
import type { Recipe } from './recipe.ts'
import type { ScanRequest } from './request.ts'
import { withoutSpikes } from './spikes.ts'

export interface Result {
  image: Image
  plan: Plan
  correction: Correction
  /** Absent if nothing was left to the data. */
  settled?: Settled
  maps?: MapArray
  /** The reader's, the correction's and the reconstruction's. */
  notes: Note[]
}

/** With the recipe's facts and its choice of coils. */
export function prepared(request: ScanRequest): ScanRequest {
  const { scan, still, recipe } = request
  return { ...request, scan: prepareScan(scan, recipe), still: still && prepareScan(still, recipe) }
}

/** For a scan as it was read. */
export function processScan(request: ScanRequest): Promise<Result> {
  return processPrepared(prepared(request))
}

/** Scan → motion → plan → image. */
export async function processPrepared(request: ScanRequest): Promise<Result> {
  const { recipe, runner, maps } = request
  const { scan, estimate, correction } = await findMotion(request)
  const told = scan.notes.filter(({ code }) => !(recipe.trace && code === 'own-traces'))
  const notes = [...told, ...correction.notes]
  const givens = {
    ...estimate,
    demodulation: correction.demodulation,
    hasMaps: maps !== undefined,
    coilWeights: await stillCoilWeights({ ...request, scan }, notes),
    usualMethod: recipe.settled?.method,
  }
  const plan = planFor(
    scan,
    givens,
    { ...recipe, dcf: recipe.dcf ?? recipe.settled?.dcf },
    runner.files,
    notes,
  )
  const job = { scan, plan, runner, notes, maps }
  const made = request.wantsMaps
    ? await reconstructWithMaps(job)
    : { image: await reconstruct(job) }
  return {
    ...made,
    plan,
    correction,
    settled: settledOf(recipe, estimate, correction, plan),
    notes: withoutRepeats(notes),
  }
}

/** The first step alone, for a prepared scan. The scan comes back with its spikes mended. */
export async function findMotion(
  request: ScanRequest,
): Promise<{ scan: Scan; estimate: Estimate; correction: Correction }> {
  const { still, recipe, runner } = request
  const { settled } = recipe
  const notes = settled?.motion
    ? [
        note(
          'settled',
          `The correction (${settled.motion.method}) is the one that the export records.`,
          { values: { method: settled.motion.method } },
        ),
      ]
    : []
  const scan = await withoutSpikes(request, notes)
  const demodulation = settled?.demodulation ?? (await demodulationOf({ ...request, scan }, notes))
  const hints = { options: recipe, runner, still, demodulation, preview: request.preview }
  const estimate = await estimateMotion(
    scan,
    hints,
    request.estimator ?? (settled?.motion && replay(settled.motion)),
  )
  notes.push(...estimate.notes)
  return {
    scan,
    estimate,
    correction: {
      ...correctionOf(scan, estimate, recipe.matrix),
      patches: scan.patches,
      demodulation,
      notes,
    },
  }
}

function settledOf(
  recipe: Recipe,
  estimate: Estimate,
  { patches }: Correction,
  { solver, gridding }: Plan,
): Settled | undefined {
  const wasFound =
    recipe.motion === 'auto' ||
    estimate.method === 'rigid' ||
    estimate.focused ||
    estimate.path ||
    estimate.gating
  const isOneMethod = solver.methods.every((method) => method === solver.method)
  const settled = {
    motion: recipe.settled?.motion ?? (wasFound ? recordOf(estimate) : undefined),
    patches,
    demodulation: recipe.offResonance === 'auto' ? gridding?.demodulation : undefined,
    method: !recipe.method && isOneMethod && solver.method !== 'direct' ? solver.method : undefined,
  }
  if (Object.values(settled).every((value) => value === undefined)) return undefined
  return { ...settled, dcf: recipe.dcf ? undefined : gridding?.density }
}
