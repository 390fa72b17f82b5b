import type { Method } from '../recon/options.ts'
import type { PoseFrame, PoseTable } from '../scan/pose-table.ts'
import type { Trace } from '../scan/trace.ts'

export const MOTIONS = ['none', 'mask', 'shift', 'rigid', 'warp', 'gate', 'auto'] as const
export const REGISTRATIONS = ['default', 'farahani', 'leung'] as const
/** The states of breathing that a gate sorts into by default, as in Feng et al. (2016). */
export const USUAL_STATES = 4

export type Registration = (typeof REGISTRATIONS)[number]

/** How to apply a table of poses. Each is the flag of the same name, so a recipe will do. */
export interface PoseOptions {
  posesFrame?: PoseFrame
  /** A point is in mm from the centre of the image, along the image's axes. */
  posesCentre?: 'image' | 'isocentre' | readonly number[]
  posesDt?: number
  posesOffset?: number
  posesInvert?: boolean
  referenceShot?: number
  /** The output matrix, whose pixels a table's px are. */
  matrix?: number[]
}

/** Each is the flag of the same name. */
export interface MotionOptions extends PoseOptions {
  poses?: PoseTable
  motion: (typeof MOTIONS)[number]
  registration: Registration
  /** A warp is tried only where the method can solve the forward model. */
  method?: Method
  /** False takes a trace or a spiral's centre as it is, and seeks no motion in the rest of the data. */
  search?: boolean
  states?: number
  trace?: Trace
  traceOffset?: number | 'auto'
  traceGain?: number | 'auto'
  traceGainUnit?: 'mm' | 'px'
  motionAxis?: 'x' | 'y' | 'z'
  preset?: 'thesis'
  maskThreshold?: number
  maskMargin?: number
  maskSmooth?: number
  maskIntervals?: [startS: number, endS: number][]
  dropShots?: number[]
  removeCentre?: number
  removePeriphery?: number
}
