import type { Trace } from '../../scan/trace.ts'
import type { Interval } from '../correction.ts'

/** Each is the flag of the same name. */
export interface TraceMotionOptions {
  trace?: Trace
  traceOffset?: number | 'auto'
  traceGain?: number | 'auto'
  motionAxis?: 'x' | 'y' | 'z'
  preset?: 'thesis'
  maskThreshold?: number
  maskMargin?: number
  maskSmooth?: number
  maskIntervals?: Interval[]
  matrix?: number[]
}
