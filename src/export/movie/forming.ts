// The image as it forms: the direct reconstruction of the profiles that have been taken so far.
import { combinedPlane, playersOf } from '../../playback/player.ts'
import { planFor } from '../../recon/plan.ts'
import { reconstruct } from '../../recon/reconstruct.ts'
import type { Plane, PlaneIndex } from '../../scan/image.ts'
import type { Motion } from '../../scan/motion.ts'
import { orientPlane } from '../../scan/orientation.ts'
import { withoutReports } from '../../work/task.ts'
import { shownPlane } from '../image/subject.ts'
import type { FigureData, Processed } from '../layout/sources.ts'
import { orientationOf, type View } from '../view.ts'

type Former = (taken: number) => Promise<Plane>

const DIRECT = { method: 'direct', fill: 'zero', combine: 'rss', dixon: undefined } as const

/** A player serves the xy plane. Any other needs the whole volume at each step. */
export function formersOf(
  { scan, correction: { demodulation } }: Processed,
  { recipe, runner }: FigureData,
  asked: PlaneIndex,
  view: View,
): (motion: Motion) => Former {
  const index = { ...asked, frame: Math.min(asked.frame, scan.frames - 1) }
  if ((view.plane ?? 'xy') !== 'xy')
    return (motion) => async (taken) => {
      const soFar = { ...motion, weights: motion.weights.slice().fill(0, taken) }
      const plan = planFor(
        scan,
        { motion: soFar, demodulation },
        { ...recipe, ...DIRECT },
        runner.files,
      )
      const image = await reconstruct({ scan, plan, runner: withoutReports(runner), notes: [] })
      return shownPlane(scan, image, index, view)
    }
  const newPlayer = playersOf({ scan, runner, options: { ...recipe, demodulation } })
  return (motion) => {
    const play = newPlayer()
    return async (taken) =>
      orientPlane(
        await combinedPlane(await play({ motion, index, taken })),
        orientationOf(scan.geometry, view),
      )
  }
}
