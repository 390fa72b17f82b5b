// The two corrections that follow a trace: drop the moved profiles, or move them back.
import { extent, sum } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { noMotion } from '../../scan/motion.ts'
import { counted, note, percent, rounded, warning } from '../../scan/notes.ts'
import type { Scan } from '../../scan/scan.ts'
import type { Alignment, Correction } from '../correction.ts'
import type { TraceJob } from './align.ts'
import { AXIS_LETTERS, displacementsMm } from './alignment.ts'
import { buildMask, type Mask } from './mask.ts'
import { traceNoise, withoutNoise } from './noise.ts'
import { checkCanShift, fovOrPixels, hasFov, shiftMotion } from './shift.ts'

export function maskByTrace(
  { scan, trace, timesS, options }: TraceJob,
  alignment: Alignment,
): Correction {
  const displacementMm = displacementsMm(trace, timesS, alignment)
  const noiseMm = Math.abs(alignment.gain) * traceNoise(trace)
  const mask = buildMask(scan, timesS, { displacementMm, noiseMm }, options)
  return { ...maskCorrection(scan, timesS, mask), displacementMm, alignment }
}

export function maskCorrection(
  scan: Scan,
  timesS: Float64Array,
  { weights, report }: Mask,
): Correction {
  const dropped = Math.round(weights.length - sum(weights))
  const notes = [
    note(
      `λ(t) drops ${counted((dropped / scan.echoes) >> 0, 'profile')} (${percent(dropped / weights.length)}) in ${counted(report.intervals.length, 'interval')}.`,
    ),
  ]
  return {
    method: 'mask',
    motion: { ...noMotion(weights.length), weights },
    timesS,
    mask: report,
    notes,
  }
}

export function shiftByTrace(
  { scan, trace, timesS, options }: TraceJob,
  alignment: Alignment,
): Correction {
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
    )
  const notes = alignment.gain === 0 ? [] : [note(`The shift that is undone spans ${span}.`)]
  if (!hasFov(scan, axis) && options.traceGain !== 'auto')
    notes.push(
      warning(
        `${scan.name} gives no field of view along ${AXIS_LETTERS[axis]}, so the trace is taken to be in pixels, not mm. Give --fov X,Y,Z, or use --trace-gain auto.`,
      ),
    )
  return {
    method: 'shift',
    motion: shiftMotion(scan, displacementMm, axis, options.matrix),
    timesS,
    displacementMm,
    alignment,
    notes,
  }
}

/** The trace on the scan's clock, to be shown and not acted on. */
export function leaveAlone({ scan, trace, timesS }: TraceJob, alignment: Alignment): Correction {
  const displacementMm = displacementsMm(trace, timesS, alignment)
  return {
    method: 'none',
    motion: noMotion(scan.profiles.count),
    timesS,
    displacementMm,
    alignment,
    notes: [],
  }
}
