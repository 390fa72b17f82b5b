import type { ComplexArray } from '../numerics/complex.ts'
import type { GriddingOptions } from '../recon/options.ts'
import type { PlaneIndex } from '../scan/image.ts'
import type { Motion } from '../scan/motion.ts'
import type { Scan } from '../scan/scan.ts'
import type { Runner } from '../work/task.ts'

export interface Stage<Kind extends Scan = Scan> {
  scan: Kind
  options: GriddingOptions & { matrix?: number[]; demodulation?: number }
  runner: Runner
}

export interface Moment {
  motion: Motion
  index: PlaneIndex
  /** How many of the scan's profiles have been taken. */
  taken: number
}

/** Each coil's complex image of one slice, on the scale of the full reconstruction. */
export interface CoilPlanes {
  width: number
  height: number
  coils: ComplexArray[]
}

/** Remembers its last moment, so that the next costs only what differs. One call at a time. */
export type Player = (moment: Moment) => Promise<CoilPlanes>
