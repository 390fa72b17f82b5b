// What every source of motion takes and gives.
import type { Fill } from '../recon/options.ts'
import type { Gating } from '../scan/gating.ts'
import type { Motion } from '../scan/motion.ts'
import type { Note } from '../scan/notes.ts'
import type { Scan, Vec3 } from '../scan/scan.ts'
import type { Picture, Runner } from '../work/task.ts'
import type { MotionOptions } from './options.ts'

export interface Hints {
  options: MotionOptions
  runner: Runner
  /** A scan of the same object at rest. */
  still?: Scan
  /** The off-resonance to undo, in cycles for each sample. */
  demodulation?: number
  /** Shows the user how the search is going. Absent where nobody is watching. */
  preview?(picture: Picture): void
}

export type Estimator = (scan: Scan, hints: Hints) => Estimate | Promise<Estimate>

export interface Estimate extends Findings {
  motion: Motion
  notes: Note[]
}

export const CORRECTIONS = ['none', 'mask', 'shift', 'rigid', 'warp', 'poses', 'gate'] as const

export const SIGNAL_SOURCES = ['trace', 'navigator', 'waveform', 'self-gating'] as const

/** What an estimator did, and found on the way. */
export interface Findings {
  method: (typeof CORRECTIONS)[number]
  /** True if the image should come from the forward model, unless a method is asked for. */
  needsModel?: boolean
  fill?: Fill
  /** The trace at each profile, from its position at the first; or a found shift, from its rest. */
  displacementMm?: Float64Array
  /**
   * The breathing at each profile: about 0 at rest, and rising away from it. It is in the unit of its
   * trace, mm where that is known. From self-gating, a full breath is about 1.
   */
  signal?: Float64Array
  signalSource?: (typeof SIGNAL_SOURCES)[number]
  /** Present for `--motion gate`: the state of each profile, which is its frame in the image. */
  gating?: Gating
  alignment?: Alignment
  /** Which parts of the alignment came from the sharpness of the image. */
  focused?: Unknowns
  /** The shift that was found in the data. With a trace, what the data add to it. */
  path?: ShiftPath
  mask?: MaskReport
  /** How far out one shot is its own navigator, in cycles per pixel. */
  navigatorRadius?: number
  /** Present where the motion was sought in the data. */
  evidence?: Evidence
  /** Of each profile: how badly the model explains its shot, where 1 is usual. */
  residuals?: Float32Array
}

/** Why motion that was found in the data is to be believed, or not. */
export interface Evidence {
  /** `unmended`: the data show motion that this estimator cannot explain. */
  verdict: 'moved' | 'still' | 'unmended'
  confidence: 'high' | 'moderate' | 'low'
  /** What the search lowered: the misfit of the forward model, or the image's blur. */
  measure: 'misfit' | 'blur'
  /** The share by which it fell, and the share that a still scan is allowed by chance. */
  fall: number
  chance: number
  /** The root mean square displacement over the scan, in acquired pixels. Near 0 for a still one. */
  score: number
  /** For people, after the scan's name: "moved up to 4.1° and 3 mm in shots 3–5". */
  summary: string
}

/** A shift along one direction, as a cubic B-spline with even pieces from the first shot to the last. */
export interface ShiftPath {
  /** Of length 1, in mm. */
  direction: Vec3
  knotsMm: number[]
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
