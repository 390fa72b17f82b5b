// `--motion auto` with a trace: tries each correction on a part of the scan, and keeps the sharpest.
import { note } from '../../scan/notes.ts'
import { beatsChance } from './autofocus/chance.ts'
import type { Candidate } from './autofocus/refine.ts'
import { blurOf, searchAlignment, type FocusProblem } from './autofocus/search.ts'
import { lostCentreShare } from '../centre.ts'
import type { Alignment, Estimate, Unknowns } from '../estimate.ts'
import { refinedInData } from '../shift/refine.ts'
import {
  checkedAlignment,
  focusProblem,
  reportAlignment,
  unknownsOf,
  type TraceJob,
} from './align.ts'
import { leaveAlone, maskByTrace, shiftByTrace } from './corrections.ts'
import { canShift, hasFov } from './shift.ts'

/**
 * A mask has to beat a shift by this share of what the shift gains. Chosen, as a mask throws data
 * away.
 */
const MASK_MARGIN = 0.15
/**
 * Without --trace-offset auto, a delay is sought within this much. Chosen: long traces took
 * minutes.
 */
const UNASKED_REACH_S = 20
/**
 * A mask must lower the gradient entropy by this much. Chosen equal to what a search gains by
 * chance.
 */
const MASK_BY_CHANCE = 0.03
/**
 * Stated values stand unless a search gains this share more. Chosen, as a fit always gains a
 * little.
 */
const SEARCH_MARGIN = 0.1

/**
 * Tries no correction, a shift, and a mask with POCS on a probe of the scan, and keeps the one with
 * the least gradient entropy. A mask competes only if it keeps the centre of k-space, and the
 * mirrors of most of what it drops.
 */
export async function chooseByTrace(job: TraceJob): Promise<Estimate> {
  const { scan, notes } = job
  const stated = checkedAlignment(job)
  const shifts = canShift(scan, stated.axis)
  const problem = await focusProblem(job, shifts ? stated.axis : 1)
  const untouched = blurOf(problem, problem.probes.fine)(stated.offsetS, 0)
  const shift = shifts ? bestShift(job, problem, stated, untouched) : undefined
  const shiftGain = shift ? untouched - shift.blur : 0
  const alignment = shift ? { ...stated, offsetS: shift.offsetS, gain: shift.gain } : stated
  const mask = maskByTrace(job, alignment)
  const isUsable =
    lostCentreShare(scan, mask.motion.weights) === 0 && mirrorsSurvive(job, mask.motion.weights)
  const maskGain = isUsable
    ? untouched - (problem.probes.fine.maskedBlur?.(mask.motion.weights) ?? untouched)
    : 0
  const masks = maskGain > Math.max(MASK_BY_CHANCE, (1 + MASK_MARGIN) * shiftGain)
  if (!shift && !masks) {
    notes.push(
      note(
        'auto-picked',
        '--motion auto picked none: neither a shift nor a mask makes the image sharper.',
        { values: { method: 'none' } },
      ),
    )
    return leaveAlone(job, stated)
  }
  const focused = {
    offset: alignment.offsetS !== stated.offsetS,
    gain: alignment.gain !== stated.gain,
  }
  if (focused.offset || focused.gain) reportAlignment(job, alignment, focused)
  if (masks) {
    notes.push(
      note(
        'auto-picked',
        '--motion auto picked mask, with --fill pocs: it leaves the sharpest image.',
        { values: { method: 'mask' } },
      ),
    )
    return { ...mask, fill: 'pocs', focused }
  }
  notes.push(
    note('auto-picked', '--motion auto picked shift: it leaves the sharpest image.', {
      values: { method: 'shift' },
    }),
  )
  return refinedInData(job, { ...shiftByTrace(job, alignment, focused), focused })
}

/** Searches for whatever was not given as a number. Gives nothing if no shift beats chance. */
function bestShift(
  job: TraceJob,
  problem: FocusProblem,
  stated: Alignment,
  untouched: number,
): Candidate | undefined {
  const { traceOffset, traceGain } = job.options
  const beatingChance = (candidate: Candidate, searched: Unknowns): Candidate | undefined =>
    beatsChance(problem, candidate, searched) ? candidate : undefined
  const blur = blurOf(problem, problem.probes.fine)(stated.offsetS, stated.gain)
  const asStated = beatingChance({ ...stated, blur }, { offset: false, gain: false })
  const asked = unknownsOf(job, 'shift')
  const open = { offset: typeof traceOffset !== 'number', gain: typeof traceGain !== 'number' }
  if (!open.offset && !open.gain) return asStated
  const found = beatingChance(
    searchAlignment(problem, stated, open, job.runner, asked.offset ? Infinity : UNASKED_REACH_S),
    open,
  )
  if (!asStated || !found) return found ?? asStated

  const trustsStated = !asked.offset && !asked.gain && hasFov(job.scan, stated.axis)
  return trustsStated && blur - found.blur < SEARCH_MARGIN * (untouched - found.blur)
    ? asStated
    : found
}

/** Lines that are lost on both sides of k-space only blur, which gradient entropy can mistake for calm. */
function mirrorsSurvive({ scan }: TraceJob, weights: Float32Array): boolean {
  const { ky, kz, slice, frame } = scan.profiles
  const key = (p: number, sign: number): string =>
    [frame[p], slice[p], sign * ky[p], sign * kz[p]].join()
  const kept = new Set(
    Array.from(weights.keys())
      .filter((p) => weights[p] > 0.5)
      .map((p) => key(p, 1)),
  )
  const lost = weights.filter((_, p) => !kept.has(key(p, 1)) && !kept.has(key(p, -1)))
  return lost.length < 0.1 * weights.length
}
