// What every source of motion takes and gives.
import type { Fill } from '../recon/options.ts'
import type { Motion } from '../scan/motion.ts'
import type { Note } from '../scan/notes.ts'
import type { Scan } from '../scan/scan.ts'
import type { Runner } from '../work/task.ts'
import type { MotionOptions } from './options.ts'

export interface Hints {
  options: MotionOptions
  runner: Runner
  /** A scan of the same object at rest. */
  still?: Scan
  /** The off-resonance to undo, in cycles for each sample. */
  demodulation?: number
}

export type Estimator = (scan: Scan, hints: Hints) => Estimate | Promise<Estimate>

export interface Estimate extends Findings {
  motion: Motion
  notes: Note[]
}

export const CORRECTIONS = ['none', 'mask', 'shift', 'rigid', 'poses'] as const

/** What an estimator did, and found on the way. */
export interface Findings {
  method: (typeof CORRECTIONS)[number]
  /** True if the image should come from the forward model, unless a method is asked for. */
  needsModel?: boolean
  fill?: Fill
  /** The trace at each profile, from its position at the first. */
  displacementMm?: Float64Array
  alignment?: Alignment
  /** Which parts of the alignment came from the sharpness of the image. */
  focused?: Unknowns
  mask?: MaskReport
  /** How far out one shot is its own navigator, in cycles per pixel. */
  navigatorRadius?: number
}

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

export interface Unknowns {
  offset: boolean
  gain: boolean
}

export interface MaskReport {
  /** The resting position, on the scale of `displacementMm`. Absent without a trace. */
  restMm?: number
  thresholdMm?: number
  /** What was dropped, margins included and before smoothing. */
  intervals: Interval[]
}
