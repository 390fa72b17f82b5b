import type { Fill } from '../recon/options.ts'
import type { Motion } from '../scan/motion.ts'
import type { Note } from '../scan/notes.ts'

/** Start and end, in seconds from the first profile. */
export type Interval = [startS: number, endS: number]

/** How the trace was laid over the scan. */
export interface Alignment {
  /** The trace's time at the first profile. */
  offsetS: number
  /** Millimetres for each unit of the trace. */
  gain: number
  axis: 0 | 1 | 2
}

export interface MaskReport {
  /** The resting position, on the scale of `Correction.displacementMm`. Absent without a trace. */
  restMm?: number
  thresholdMm?: number
  /** What was dropped, margins included and before smoothing. */
  intervals: Interval[]
}

/** What was done about motion, and what was found on the way. */
export interface Correction {
  /** What `auto` picked, if it was asked. */
  method: 'none' | 'mask' | 'shift' | 'rigid'
  motion: Motion
  fill?: Fill
  /** Of each profile, from the first. Absent if the scan has no timing. */
  timesS?: Float64Array
  /** The trace at each profile, from its position at the first. */
  displacementMm?: Float64Array
  alignment?: Alignment
  mask?: MaskReport
  /** How far out one shot is its own navigator, in cycles per pixel. */
  navigatorRadius?: number
  /** The off-resonance that is undone, in cycles for each sample. */
  demodulation?: number
  notes: Note[]
}
