import type { PoseFrame } from '../../scan/pose-table.ts'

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
