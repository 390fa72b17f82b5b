export const AXIS_NAMES = [
  'x',
  'y',
  'z',
  'slice',
  'coil',
  'echo',
  'frame',
  'sample',
  'shot',
] as const
export const TRAJECTORY_UNITS = ['pixel', 'fov', 'metre', 'radian'] as const

export type AxisName = (typeof AXIS_NAMES)[number]
export type TrajectoryUnit = (typeof TRAJECTORY_UNITS)[number]

/** What the user may tell a reader about a file. Each is the flag of the same name. */
export interface ReadOptions {
  data?: string
  traj?: string
  weights?: string
  trajUnit?: TrajectoryUnit
  axes?: AxisName[]
  domain?: 'kspace' | 'image'
  /** Where x = 0 lies in the image that an array's k-space came from. */
  origin?: 'centre' | 'corner'
  matrix?: number[]
  fov?: number[]
  mix?: number
  allowPartial?: boolean
}

export interface ReaderOptions extends ReadOptions {
  /** The scan is only to be described, so its samples need not be read, or even be there. */
  describeOnly?: boolean
}
