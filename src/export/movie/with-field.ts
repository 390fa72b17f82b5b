import type { Point } from '../../measure/regions.ts'
import type { PlaneIndex } from '../../scan/image.ts'
import { poseOf } from '../../scan/motion.ts'
import { fieldUnit, shownOverlay } from '../field/of-result.ts'
import { tint } from '../field/overlay.ts'
import type { Processed } from '../layout/sources.ts'
import type { Screen } from './screens.ts'
import type { MovieSettings } from './settings.ts'

/** The field follows the breathing. The finished image bears that of the deepest breath. */
export function withField(
  screen: Screen,
  result: Processed,
  index: PlaneIndex,
  settings: MovieSettings,
): Screen {
  if (!settings.overlay) return screen
  const overlay = shownOverlay(result, index, settings)
  const { motion } = result.plan
  const breathAt = (taken: number): number =>
    taken < motion.weights.length ? (poseOf(motion, taken - 1).breath ?? 0) : 1
  if (settings.overlay === 'map')
    return {
      panel: {
        ...screen.panel,
        field: { style: 'map', overlay },
        colourBar: `Displacement (${fieldUnit(result)})`,
      },
      async at(taken) {
        const pixels = await screen.at(taken)
        return { ...pixels, rgba: tint(pixels.rgba, overlay, breathAt(taken)) }
      },
    }
  const { title } = screen.panel
  return {
    ...screen,
    panel: {
      ...screen.panel,
      title: overlay.gain > 1 ? `${title}, arrows ×${overlay.gain}` : title,
    },
    arrowsAt: (taken) =>
      overlay.arrows.map(([from, to]) => [
        from,
        from.map((start, axis) => start + breathAt(taken) * (to[axis] - start)) as Point,
      ]),
  }
}
