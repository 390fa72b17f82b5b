// The ways in which a breath-hold fails, each as a displacement in mm at a time in seconds.
import { clamp, range } from '../../numerics/statistics.ts'
import type { Trace } from '../../scan/trace.ts'

export type Movement = (timeS: number) => number

const TRACE_STEP_S = 0.02
/** The log starts this long before the scan, and runs on for as long after it. */
const LEAD_S = 3

export const still: Movement = () => 0

export function breathing(amplitudeMm: number, startS: number, periodS: number): Movement {
  return (timeS) =>
    timeS < startS ? 0 : amplitudeMm * Math.sin((Math.PI * (timeS - startS)) / periodS) ** 2
}

export function cough(amplitudeMm: number, startS: number, lengthS: number): Movement {
  const oneBreath = breathing(amplitudeMm, startS, lengthS)
  return (timeS) => (timeS > startS + lengthS ? 0 : oneBreath(timeS))
}

export function drift(amplitudeMm: number, durationS: number): Movement {
  return (timeS) => amplitudeMm * clamp(timeS / durationS, 0, 1)
}

/** As a motion platform would log it. */
export function recorded(movement: Movement, durationS: number): Trace {
  const timesS = range(Math.ceil((durationS + 2 * LEAD_S) / TRACE_STEP_S) + 1).map(
    (n) => (n - LEAD_S / TRACE_STEP_S) * TRACE_STEP_S,
  )
  return { name: 'the trace', unit: 'mm', timesS, values: timesS.map(movement) }
}
