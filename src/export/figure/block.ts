import type { Box, Shape } from './drawing.ts'

export interface Margins {
  left: number
  right: number
  top: number
  bottom: number
}

/** A panel that is ready to be placed: a picture or a plot's frame, and what hangs around it. */
export interface Block {
  margins: Margins
  /** Of the picture or the frame, when it is this wide. */
  heightFor(width: number): number
  /** Whether it must keep its proportions when its row is taller or it is not given its height. */
  isRigid: boolean
  draw(box: Box): Shape[]
}
