// The image of one slice at a playhead: the direct reconstruction with a weight of 0 after it.
import { scale, type ComplexArray } from '../numerics/complex.ts'
import { rootSumOfSquares } from '../recon/combine.ts'
import type { ReconOptions } from '../recon/options.ts'
import type { Plane, PlaneIndex } from '../scan/image.ts'
import type { Motion } from '../scan/motion.ts'
import type { Scan } from '../scan/scan.ts'
import type { Runner } from '../work/task.ts'
import { cartesianPlayers } from './cartesian-player.ts'
import { griddingPlayer } from './gridding-player.ts'

export interface Stage<Kind extends Scan = Scan> {
  scan: Kind
  options: ReconOptions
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

/** Returns a maker of players. Give each series of images its own; they share what they read. */
export function playersOf(stage: Stage): () => Player {
  const { scan } = stage
  const create =
    scan.kind === 'cartesian'
      ? cartesianPlayers({ ...stage, scan })
      : (): Player => griddingPlayer({ ...stage, scan })
  return () => {
    const play = create()
    return async (moment) => {
      const planes = await play(moment)
      if (scan.scale !== 1) for (const coil of planes.coils) scale(coil, scan.scale)
      return planes
    }
  }
}

export async function combinedPlane({ width, height, coils }: CoilPlanes): Promise<Plane> {
  return { width, height, values: await rootSumOfSquares(coils) }
}
