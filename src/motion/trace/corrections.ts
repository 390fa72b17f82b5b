// The two corrections that follow a trace: drop the moved profiles, or move them back.
import { extent, sum } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { noMotion } from '../../scan/motion.ts'
import { counted, note, percent, rounded, warning } from '../../scan/notes.ts'
import { ask, change } from '../../scan/remedy.ts'
import type { Scan } from '../../scan/scan.ts'
import type { Alignment, Estimate, Unknowns } from '../estimate.ts'
import type { TraceJob } from './align.ts'
import { AXIS_LETTERS, displacementsMm } from './alignment.ts'
import { buildMask, type Mask } from './mask.ts'
import { traceNoise, withoutNoise } from './noise.ts'
import { checkCanShift, fovOrPixels, hasFov, shiftMotion } from './shift.ts'

const FIND_GAIN = change('Find the gain', { traceGain: 'auto' })

/**
 * Drops the profiles that were taken while the aligned trace was away from rest (Ranjbar, 2016).
 */
export function maskByTrace(
  { scan, trace, timesS, options }: TraceJob,
  alignment: Alignment,
): Estimate {
  const displacementMm = displacementsMm(trace, timesS, alignment)
  const noiseMm = Math.abs(alignment.gain) * traceNoise(trace)
  const mask = buildMask(scan, timesS, { displacementMm, noiseMm }, options)
  return { ...maskEstimate(scan, mask), displacementMm, alignment }
}

/** A mask as an estimate with weights and no poses, and a note of how much it drops. */
export function maskEstimate(scan: Scan, { weights, report }: Mask): Estimate {
  const dropped = Math.round(weights.length - sum(weights))
  const notes = [
    note(
      'profiles-masked',
      `λ(t) drops ${counted((dropped / scan.echoes) >> 0, 'profile')} (${percent(dropped / weights.length)}) in ${counted(report.intervals.length, 'interval')}.`,
      { values: { share: dropped / weights.length } },
    ),
  ]
  return {
    method: 'mask',
    motion: { ...noMotion(weights.length), weights },
    mask: report,
    notes,
  }
}

/**
 * Takes the aligned trace, without its noise, as a shift d of the whole object along one axis. The
 * reconstruction undoes it with exp(2πi·k·d) on each profile. Throws if it spans more than the
 * field of view.
 */
export function shiftByTrace(
  { scan, trace, timesS }: TraceJob,
  alignment: Alignment,
  focused?: Unknowns,
): Estimate {
  const { axis } = alignment
  checkCanShift(scan, axis)
  const displacementMm = displacementsMm(withoutNoise(trace), timesS, alignment)
  const [low, high] = extent(displacementMm)
  const unit = hasFov(scan, axis) ? 'mm' : 'pixels'
  const span = `${rounded(high - low)} ${unit} along ${AXIS_LETTERS[axis]}`
  if (high - low > fovOrPixels(scan, axis))
    throw new InputError(
      `${trace.name} would move the object by ${span}, which is more than the field of view.`,
      'Check --trace-unit, --trace-column and --fov, or use --trace-gain auto.',
      [...ask('fov'), FIND_GAIN],
    )
  const notes =
    alignment.gain === 0
      ? []
      : [
          note('shift-undone', `The shift that is undone spans ${span}.`, {
            values: { spanMm: high - low, axis },
          }),
        ]
  if (!hasFov(scan, axis) && !focused?.gain)
    notes.push(
      warning(
        'trace-in-pixels',
        `${scan.name} gives no field of view along ${AXIS_LETTERS[axis]}, so the trace is taken to be in pixels, not mm. Give --fov X,Y,Z, or use --trace-gain auto.`,
        { remedies: [...ask('fov'), FIND_GAIN] },
      ),
    )
  return {
    method: 'shift',
    motion: shiftMotion(scan, displacementMm, axis),
    displacementMm,
    alignment,
    notes,
  }
}

/** The trace on the scan's clock, to be shown and not acted on. */
export function leaveAlone(
  { scan, trace, timesS }: Pick<TraceJob, 'scan' | 'trace' | 'timesS'>,
  alignment: Alignment,
): Estimate {
  const displacementMm = displacementsMm(trace, timesS, alignment)
  return {
    method: 'none',
    motion: noMotion(scan.profiles.count),
    displacementMm,
    alignment,
    notes: [],
  }
}
