// The image of one slice at a playhead: the direct reconstruction with a weight of 0 after it.
import { scale } from '../numerics/complex.ts'
import { rootSumOfSquares } from '../recon/combine.ts'
import type { Plane } from '../scan/image.ts'
import { hasTurns } from '../scan/motion.ts'
import { cartesianPlayers } from './cartesian-player.ts'
import { griddingPlayer } from './gridding-player.ts'
import type { CoilPlanes, Player, Stage } from './moment.ts'
import { turnedPlayer } from './turned-player.ts'

export type { CoilPlanes, Player, Stage }

/** Returns a maker of players. Give each series of images its own; they share what they read. */
export function playersOf(stage: Stage): () => Player {
  const { scan } = stage
  const create =
    scan.kind === 'cartesian'
      ? cartesianPlayers({ ...stage, scan })
      : (): Player => griddingPlayer({ ...stage, scan })
  return () => {
    const onGrid = create()
    const offGrid = scan.kind === 'cartesian' ? turnedPlayer({ ...stage, scan }) : onGrid
    return async (moment) => {
      const planes = await (hasTurns(scan, moment.motion) ? offGrid : onGrid)(moment)
      if (scan.scale !== 1) for (const coil of planes.coils) scale(coil, scan.scale)
      return planes
    }
  }
}

export async function combinedPlane({ width, height, coils }: CoilPlanes): Promise<Plane> {
  return { width, height, values: await rootSumOfSquares(coils) }
}
