// What a movie shows: k-space and the forming images above the motion.
import { kspaceMap } from '../../playback/kspace-map.ts'
import { kspacePainter } from '../../playback/paint-kspace.ts'
import { changesNothing } from '../../scan/motion.ts'
import { middleSlice, type PlaneIndex } from '../../scan/image.ts'
import { grouped } from '../../scan/notes.ts'
import type { Runner } from '../../work/task.ts'
import { toRgba } from '../colour-maps.ts'
import type { Panel } from '../figure/figure.ts'
import { checkPlane, shownPixelMm, shownPlane, windowFor } from '../image/subject.ts'
import { kspacePixel } from '../kspace-pixel.ts'
import type { FigureData, Processed } from '../layout/sources.ts'
import { uncorrectedRecipe } from '../../pipeline/recipe.ts'
import type { View } from '../view.ts'
import { sharedWindow } from '../window.ts'
import { breathingScene } from './breathing-scene.ts'
import { formersOf } from './forming.ts'
import { motionPlot, type Scene, type Screen } from './screens.ts'
import type { MovieSettings } from './settings.ts'
import { withField } from './with-field.ts'

export async function sceneOf(
  data: FigureData,
  index: PlaneIndex,
  settings: MovieSettings,
): Promise<Scene> {
  const { imageOnly, plane } = settings
  const corrected = await data.process(data.recipe)
  const { scan, image, correction } = corrected
  checkPlane(scan.name, image, index, plane)
  const { count } = scan.profiles
  if (correction.gating) return breathingScene(corrected, correction.gating, data, index, settings)
  const isCorrected = !changesNothing(corrected.plan.motion)
  const results: [string, Processed][] =
    isCorrected && !imageOnly
      ? [
          ['Without correction', await data.process(uncorrectedRecipe(data.recipe))],
          ['With correction', corrected],
        ]
      : [['Image', corrected]]
  const images = (await imageScreens(results, index, data, settings)).map((screen, n) =>
    results[n][1] === corrected ? withField(screen, corrected, index, settings) : screen,
  )
  const clockAt = (taken: number): string => clockOf(corrected, taken)
  if (imageOnly) return { profiles: count, screens: images, clockAt }
  const screens = [kspaceScreen(corrected, index, data.runner, settings), ...images]
  const hasPlot = isCorrected || (correction.displacementMm ?? correction.signal) !== undefined
  return {
    profiles: count,
    screens,
    clockAt,
    plot: hasPlot ? motionPlot(corrected, screens.length) : undefined,
  }
}

/** Says how far the scan has come, so that no frame passes for the finished image. */
function clockOf(
  { scan: { profiles, echoes }, correction: { timesS, fields } }: Processed,
  taken: number,
): string {
  const [done, all] = [taken, profiles.count].map((rows) => grouped(Math.ceil(rows / echoes)))
  const endS = timesS?.at(-1) ?? 0
  const seconds = (timeS: number): string => timeS.toFixed(endS < 2 ? 3 : endS < 20 ? 2 : 1)
  return [
    taken < profiles.count
      ? `Forming${fields ? ', before the warp is undone' : ''}: ${Math.floor((100 * taken) / profiles.count)}%`
      : 'Finished',
    timesS && `${seconds(timesS[taken - 1])} of ${seconds(endS)} s`,
    `profile ${done} of ${all}`,
  ]
    .filter(Boolean)
    .join(', ')
}

export function panelsOf({ screens, plot }: Scene): Panel[][] {
  return [screens.map(({ panel }) => panel), ...(plot ? [[plot.panel]] : [])]
}

function kspaceScreen(
  { scan, image, correction }: Processed,
  index: PlaneIndex,
  { files }: Runner,
  view: View,
): Screen {
  const z = (view.plane ?? 'xy') === 'xy' ? index.slice : middleSlice(image)
  const slice = Math.floor((z * scan.slices) / image.matrix[2])
  const map = kspaceMap(
    scan,
    { echo: index.echo, frame: Math.min(index.frame, scan.frames - 1), slice },
    files,
  )
  const { width, height, values, axes } = map
  const paint = kspacePainter(map)
  return {
    panel: {
      kind: 'image',
      title: `k-space (${axes.join(', ')})`,
      plane: { width, height, values },
      pixelMm: kspacePixel(map, scan, image.matrix, view),
    },
    at: async (taken) => ({ width, height, rgba: paint(correction.motion.weights, taken) }),
  }
}

/** The image forms by the direct method. Once every profile is in, it is the recipe's own. */
async function imageScreens(
  results: [string, Processed][],
  index: PlaneIndex,
  data: FigureData,
  settings: MovieSettings,
): Promise<Screen[]> {
  const [, last] = results[results.length - 1]
  const [{ scan }, { recipe }] = [last, data]
  const finals = results.map(([, { image }]) =>
    shownPlane(scan, image, { ...index, frame: Math.min(index.frame, image.frames - 1) }, settings),
  )
  const finalWindow = settings.window ?? windowFor(recipe, ...finals.map(({ values }) => values))
  const formers = results
    .map(([, { plan }]) => plan.motion)
    .map(formersOf(last, data, index, settings))
  // Water, fat and other ways to combine coils are not as bright as the image that forms.
  const formsAlike =
    !recipe.dixon && recipe.combine !== 'mean' && recipe.combine !== 'error-weighted'
  const formingWindow = formsAlike
    ? finalWindow
    : sharedWindow((await formers[0](scan.profiles.count)).values)
  return results.map(([title, { image }], n) => ({
    panel: {
      kind: 'image',
      title,
      plane: finals[n],
      pixelMm: shownPixelMm(scan, image.matrix, settings),
    },
    async at(taken) {
      const isFinal = taken >= scan.profiles.count
      const { width, height, values } = isFinal ? finals[n] : await formers[n](taken)
      return { width, height, rgba: toRgba(values, isFinal ? finalWindow : formingWindow, 'grey') }
    },
  }))
}
