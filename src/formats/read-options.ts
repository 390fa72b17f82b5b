export const AXIS_NAMES = ['x', 'y', 'z', 'coil', 'echo', 'frame', 'sample', 'shot'] as const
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
  matrix?: number[]
  fov?: number[]
  mix?: number
  allowPartial?: boolean
}
