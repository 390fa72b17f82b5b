import type { Trace } from '../scan/trace.ts'

export const MOTIONS = ['none', 'mask', 'shift', 'rigid', 'auto'] as const
export const REGISTRATIONS = ['default', 'farahani', 'leung'] as const

export type Registration = (typeof REGISTRATIONS)[number]

/** Each is the flag of the same name. */
export interface MotionOptions {
  motion: (typeof MOTIONS)[number]
  registration: Registration
  referenceShot?: number
  trace?: Trace
  traceOffset?: number | 'auto'
  traceGain?: number | 'auto'
  motionAxis?: 'x' | 'y' | 'z'
  preset?: 'thesis'
  maskThreshold?: number
  maskMargin?: number
  maskSmooth?: number
  maskIntervals?: [startS: number, endS: number][]
  removeCentre?: number
  removePeriphery?: number
  matrix?: number[]
}
