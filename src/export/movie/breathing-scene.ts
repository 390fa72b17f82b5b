import { uncorrectedRecipe } from '../../pipeline/recipe.ts'
import type { Gating } from '../../scan/gating.ts'
import type { Plane, PlaneIndex } from '../../scan/image.ts'
import { toRgba } from '../colour-maps.ts'
import { shownPixelMm, shownPlane, windowFor } from '../image/subject.ts'
import { stateName } from '../layout/motion-plots.ts'
import type { FigureData, Processed } from '../layout/sources.ts'
import { motionPlot, type Scene, type Screen } from './screens.ts'
import type { MovieSettings } from './settings.ts'

/** The scan played again, with the frame of the state that each profile was taken in. */
export async function breathingScene(
  gated: Processed,
  { stateOf, levels }: Gating,
  data: FigureData,
  index: PlaneIndex,
  settings: MovieSettings,
): Promise<Scene> {
  const { scan, image, correction } = gated
  const frames = levels.map((_, frame) => shownPlane(scan, image, { ...index, frame }, settings))
  const window = settings.window ?? windowFor(data.recipe, ...frames.map(({ values }) => values))
  const pixelMm = shownPixelMm(scan, image.matrix, settings)
  const screen = (title: string, planeAt: (taken: number) => Plane): Screen => ({
    panel: { kind: 'image', title, plane: planeAt(1), pixelMm },
    async at(taken) {
      const { width, height, values } = planeAt(taken)
      return { width, height, rgba: toRgba(values, window, 'grey') }
    },
  })
  const slab =
    (settings.plane ?? 'xy') === 'xy'
      ? Math.floor((index.slice * scan.slices) / image.matrix[2])
      : scan.slices >> 1
  const stateAt = (taken: number): number => {
    const { slice } = scan.profiles
    const latest = slice.lastIndexOf(slab, taken - 1)
    return stateOf[latest < 0 ? slice.indexOf(slab) : latest]
  }
  const scene = {
    profiles: scan.profiles.count,
    screens: [screen('State by state', (taken) => frames[stateAt(taken)])],
    clockAt: (taken: number): string =>
      [
        correction.timesS && `${correction.timesS[taken - 1].toFixed(1)} s`,
        stateName(stateAt(taken)),
      ]
        .filter(Boolean)
        .join(', '),
  }
  if (settings.imageOnly) return scene
  const plain = await data.process(uncorrectedRecipe(data.recipe))
  const blurred = shownPlane(scan, plain.image, { ...index, frame: 0 }, settings)
  const screens = [
    screen('Without correction', () => blurred),
    screen('At rest', () => frames[0]),
    ...scene.screens,
  ]
  return { ...scene, screens, plot: motionPlot(gated, screens.length) }
}
