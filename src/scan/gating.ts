/** The profiles of a scan, sorted into states of breathing. Each state becomes one frame of the image. */
export interface Gating {
  /** Of each profile, from 0 at rest to the deepest breath. The echoes of a line share one. */
  stateOf: Uint8Array
  /** The mean signal of each state, rising. There are as many states as these. */
  levels: number[]
}
