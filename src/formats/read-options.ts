import type { Stream } from './own-traces.ts'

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
export const ORDERS = ['linear', 'centric', 'interleaved'] as const

export type AxisName = (typeof AXIS_NAMES)[number]
export type TrajectoryUnit = (typeof TRAJECTORY_UNITS)[number]

/** The numbers of a file that lists the lines in the order taken. */
export interface OrderList {
  name: string
  columns: number[][]
}

/** What the user may tell a reader about a file. Each is the flag of the same name. */
export interface ReadOptions {
  data?: string
  traj?: string
  weights?: string
  calibration?: string
  trajUnit?: TrajectoryUnit
  axes?: AxisName[]
  domain?: 'kspace' | 'image'
  /** Where x = 0 lies in the image that an array's k-space came from. */
  origin?: 'centre' | 'corner'
  matrix?: number[]
  fov?: number[]
  mix?: number
  allowPartial?: boolean
  shotLength?: number
  /** One of `ORDERS`, or a file. */
  order?: string
  /** Stands in for the file that `order` names. */
  orderList?: OrderList
}

export interface ReaderOptions extends ReadOptions {
  /** The scan is only to be described, so its samples need not be there, and its storage may be empty. */
  describeOnly?: boolean
  /** Is handed the means to read the scan's own traces, in the order of `Scan.ownTraces`. */
  onStreams?: (streams: Stream[]) => void
}
