// The estimators that follow a trace, or stretches of time that were named by hand.
import { InputError } from '../../scan/input-error.ts'
import { noMotion } from '../../scan/motion.ts'
import { note, warning, type Note } from '../../scan/notes.ts'
import { ask, change } from '../../scan/remedy.ts'
import type { Estimate, Estimator } from '../estimate.ts'
import { refinedInData } from '../shift/refine.ts'
import { profileTimesS, requireTimesS } from '../timing.ts'
import { alignTrace, type TraceJob } from './align.ts'
import { statedAlignment } from './alignment.ts'
import { chooseByTrace } from './choose.ts'
import { leaveAlone, maskByTrace, maskEstimate, shiftByTrace } from './corrections.ts'
import { buildMask } from './mask.ts'

/** Drops the profiles within the stretches of time that the user named. It needs no trace. */
export const maskByIntervals: Estimator = (scan, { options }) =>
  maskEstimate(scan, buildMask(scan, requireTimesS(scan), undefined, options))

export const maskFromTrace = withTrace(async (job) => {
  const { alignment, focused } = await alignTrace(job, 'mask')
  return { ...maskByTrace(job, alignment), focused }
})

export const shiftFromTrace = withTrace(async (job) => {
  const { alignment, focused } = await alignTrace(job, 'shift')
  return refinedInData(job, { ...shiftByTrace(job, alignment, focused), focused })
})

export const bestOfTrace = withTrace(chooseByTrace)

/** Changes nothing. A trace is laid over the scan, to be shown. */
export const showTrace: Estimator = (scan, { options }) => {
  const { trace, maskIntervals } = options
  const timesS = profileTimesS(scan)
  const notes: Note[] = []
  if (maskIntervals?.length)
    notes.push(
      warning(
        'intervals-unused',
        'The mask intervals drop nothing, since the correction is none.',
        {
          remedies: [change('Drop them', { motion: 'mask' })],
        },
      ),
    )
  if (trace)
    notes.push(
      note('trace-unused', `${trace.name} is not acted on. Use --motion mask, shift or auto.`),
    )
  if (!trace || !timesS) return { method: 'none', motion: noMotion(scan.profiles.count), notes }
  const alignment = statedAlignment(scan, trace, timesS, options)
  return { ...leaveAlone({ scan, trace, timesS }, alignment), notes }
}

/**
 * Makes an estimator of a step that needs a trace and the scan's timing. It throws if either is
 * missing.
 */
export function withTrace(estimate: (job: TraceJob) => Estimate | Promise<Estimate>): Estimator {
  return async (scan, { options, runner }) => {
    const { trace, motion } = options
    if (!trace)
      throw new InputError(
        `--motion ${motion} needs a trace of the motion during ${scan.name}.`,
        motion === 'mask'
          ? 'Give one with --trace FILE, or name the stretches to drop with --mask-intervals.'
          : 'Give one with --trace FILE.',
        [{ kind: 'attach', file: 'trace' }, ...(motion === 'mask' ? ask('maskIntervals') : [])],
      )
    const notes: Note[] = []
    const found = await estimate({
      scan,
      trace,
      timesS: requireTimesS(scan),
      options,
      runner,
      notes,
    })
    return { ...found, notes: [...notes, ...found.notes] }
  }
}
