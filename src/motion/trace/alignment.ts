// Lays a trace over a scan: its clock, its scale and its direction.
import { extent } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { voxelMm } from '../../scan/motion.ts'
import { rounded } from '../../scan/notes.ts'
import { ask } from '../../scan/remedy.ts'
import { acquiredMatrix, type Scan } from '../../scan/scan.ts'
import { MM_PER_UNIT, traceAt, type Trace } from '../../scan/trace.ts'
import type { Alignment } from '../estimate.ts'
import type { MotionOptions } from '../options.ts'

/**
 * Until its gain is known, a belt's whole range counts as this much. Chosen as an ordinary breath.
 */
export const BELT_RANGE_MM = 10
export const AXIS_LETTERS = ['x', 'y', 'z'] as const

/**
 * The offset, gain and axis that the options and the trace's file give, with usual values for
 * `auto`.
 */
export function statedAlignment(
  scan: Scan,
  trace: Trace,
  timesS: Float64Array,
  options: MotionOptions,
): Alignment {
  const { traceOffset, traceGain, motionAxis = acquiredMatrix(scan)[2] > 1 ? 'z' : 'y' } = options
  const axis = ({ x: 0, y: 1, z: 2 } as const)[motionAxis]
  const unitMm = options.traceGainUnit === 'px' ? voxelMm(scan)[axis] : 1
  return {
    offsetS:
      typeof traceOffset === 'number'
        ? traceOffset
        : usualOffsetS(trace, extent(timesS)[1] + (scan.repetitionS ?? 0)),
    gain: typeof traceGain === 'number' ? traceGain * unitMm : usualGain(trace),
    axis,
  }
}

function usualGain({ isBelt, unit, values }: Trace): number {
  const [low, high] = extent(values)
  return isBelt && high > low ? BELT_RANGE_MM / (high - low) : MM_PER_UNIT[unit]
}

/**
 * The trace's time at the first profile, unless the user gives it: from the file's mark of the
 * scan's end or start; else 0, if its clock passes 0; else its first sample.
 */
export function usualOffsetS({ timesS, scanStartS, scanEndS }: Trace, durationS: number): number {
  if (scanEndS !== undefined) return scanEndS - durationS
  const [first, last] = extent(timesS)
  return scanStartS ?? (first <= 0 && last > 0 ? 0 : first)
}

/**
 * How far the trace may fall short at either end, in seconds: 1.5 of its steps, or 0.05 if that is
 * more. So little is the rounding of its clock, not missing motion.
 */
export function slackS({ timesS }: Trace): number {
  const [first, last] = extent(timesS)
  return Math.max(0.05, (1.5 * (last - first)) / (timesS.length - 1))
}

/** Throws unless the trace covers the scan from `offsetS` on. */
export function checkCoverage(
  scan: Scan,
  trace: Trace,
  timesS: Float64Array,
  offsetS: number,
): void {
  const [first, last] = extent(trace.timesS)
  const durationS = extent(timesS)[1]
  const seconds = (value: number): string => `${rounded(value, 4)} s`
  if (offsetS + durationS > last + slackS(trace))
    throw new InputError(
      `The trace ${trace.name} ends at ${seconds(last)}, before ${scan.name} does at ${seconds(offsetS + durationS)}.`,
      'Supply a trace that covers the whole scan, or check --trace-offset, --trace-dt and --duration.',
      [{ kind: 'attach', file: 'trace' }, ...ask('traceOffset', 'duration')],
    )
  if (offsetS < first - slackS(trace))
    throw new InputError(
      `The trace ${trace.name} starts at ${seconds(first)}, after ${scan.name} does at ${seconds(offsetS)}.`,
      'Supply a trace that covers the whole scan, or check --trace-offset.',
      [{ kind: 'attach', file: 'trace' }, ...ask('traceOffset')],
    )
}

/**
 * The displacement at each time t, from the position at t = 0: gain·(trace(offset + t) −
 * trace(offset)).
 */
export function displacementsMm(
  trace: Trace,
  timesS: Float64Array,
  { offsetS, gain }: Omit<Alignment, 'axis'>,
): Float64Array {
  const start = traceAt(trace, offsetS)
  return timesS.map((timeS) => gain * (traceAt(trace, offsetS + timeS) - start) + 0)
}
