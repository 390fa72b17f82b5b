// From a recipe to a weight and a pose for each profile.
import { lostCentreShare, removeCentreAndPeriphery } from '../motion/centre.ts'
import type { Correction } from '../motion/correction.ts'
import { whyNotNavigable } from '../motion/rigid/navigator.ts'
import { registerShots } from '../motion/rigid/register.ts'
import { profileTimesS, requireTimesS } from '../motion/timing.ts'
import { alignTrace, type TraceJob } from '../motion/trace/align.ts'
import { statedAlignment } from '../motion/trace/alignment.ts'
import { chooseByTrace } from '../motion/trace/choose.ts'
import {
  leaveAlone,
  maskByTrace,
  maskCorrection,
  shiftByTrace,
} from '../motion/trace/corrections.ts'
import { buildMask } from '../motion/trace/mask.ts'
import { InputError } from '../scan/input-error.ts'
import { changesNothing, noMotion } from '../scan/motion.ts'
import { note, percent, warning, type Note } from '../scan/notes.ts'
import { demodulationOf } from './demodulation.ts'
import type { ScanRequest } from './request.ts'

/** With more of the central lines lost than this, the image's contrast goes with them. */
const TOLERABLE_CENTRE_LOSS = 0.1

/** `scan` and `still` have been through `prepareScan`. */
export async function correctPrepared(request: ScanRequest): Promise<Correction> {
  const { scan, recipe } = request
  const notes: Note[] = []
  const demodulation = await demodulationOf(request, notes)
  const correction = await byMethod(request, notes, demodulation)
  notes.push(...correction.notes)
  const { weights } = correction.motion
  if (recipe.removeCentre || recipe.removePeriphery)
    removeCentreAndPeriphery(scan, weights, recipe.removeCentre, recipe.removePeriphery)
  if (weights.every((weight) => weight === 0))
    throw new InputError(
      `The mask drops every profile of ${scan.name}.`,
      'Raise --mask-threshold, shorten --mask-margin, or use --motion shift.',
    )
  const lost = lostCentreShare(scan, weights)
  if (lost > TOLERABLE_CENTRE_LOSS)
    notes.push(
      warning(
        `The centre of k-space is lost: ${percent(lost)} of its lines are masked, so the image's contrast is wrong.${correction.method === 'mask' ? ' --motion shift keeps them.' : ''}`,
      ),
    )
  return { ...correction, demodulation, notes }
}

async function byMethod(
  request: ScanRequest,
  notes: Note[],
  demodulation?: number,
): Promise<Correction> {
  const { scan, recipe } = request
  switch (recipe.motion) {
    case 'none':
      return untouched(request, notes)
    case 'mask': {
      if (recipe.maskIntervals && !recipe.trace) {
        const timesS = requireTimesS(scan)
        return maskCorrection(scan, timesS, buildMask(scan, timesS, undefined, recipe))
      }
      const job = traceJob(request, notes)
      return maskByTrace(job, await alignTrace(job, 'mask'))
    }
    case 'shift': {
      const job = traceJob(request, notes)
      return shiftByTrace(job, await alignTrace(job, 'shift'))
    }
    case 'rigid':
      return registered(request, demodulation)
    case 'auto':
      return automatic(request, notes, demodulation)
  }
}

async function automatic(
  request: ScanRequest,
  notes: Note[],
  demodulation?: number,
): Promise<Correction> {
  const { scan, recipe } = request
  const obstacle =
    scan.kind === 'cartesian'
      ? `${scan.name} is Cartesian.`
      : whyNotNavigable(scan, request.still !== undefined)
  if (obstacle === undefined) {
    const correction = await registered(request, demodulation)
    const isStill = changesNothing(correction.motion)
    notes.push(
      note(
        isStill
          ? '--motion auto picked none: the shots agree as they are.'
          : '--motion auto picked rigid: each shot is its own navigator.',
      ),
    )
    return isStill ? { ...correction, method: 'none' } : correction
  }
  if (recipe.trace) return chooseByTrace(traceJob(request, notes))
  notes.push(
    note(
      `--motion auto picked none: there is no trace (--trace FILE), and the shots cannot be registered. ${obstacle}`,
    ),
  )
  return untouched(request, notes)
}

function untouched(request: ScanRequest, notes: Note[]): Correction {
  const { scan, recipe } = request
  const timesS = profileTimesS(scan)
  if (recipe.trace)
    notes.push(note(`${recipe.trace.name} is not acted on. Use --motion mask, shift or auto.`))
  if (!recipe.trace || !timesS)
    return { method: 'none', motion: noMotion(scan.profiles.count), timesS, notes: [] }
  return leaveAlone(traceJob(request, notes), statedAlignment(scan, recipe.trace, timesS, recipe))
}

async function registered(
  { scan, still, recipe, runner }: ScanRequest,
  demodulation?: number,
): Promise<Correction> {
  const { registration, referenceShot } = recipe
  const found = await registerShots({
    scan,
    still,
    registration,
    referenceShot,
    demodulation,
    runner,
  })
  return { ...found, method: 'rigid', timesS: profileTimesS(scan) }
}

function traceJob({ scan, recipe, runner }: ScanRequest, notes: Note[]): TraceJob {
  if (!recipe.trace)
    throw new InputError(
      `--motion ${recipe.motion} needs a trace of the motion during ${scan.name}.`,
      recipe.motion === 'mask'
        ? 'Give one with --trace FILE, or name the stretches to drop with --mask-intervals.'
        : 'Give one with --trace FILE.',
    )
  return { scan, trace: recipe.trace, timesS: requireTimesS(scan), options: recipe, runner, notes }
}
