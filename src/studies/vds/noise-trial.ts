// One run of Farahani's experiment: a still and a moving scan, and each way to correct the latter.
import { nrmse } from '../../measure/errors.ts'
import { processScan } from '../../pipeline/process.ts'
import { parseRecipe, type RecipeInput } from '../../pipeline/recipe.ts'
import type { Plane } from '../../scan/image.ts'
import { REPORT } from '../../simulate/vds/report-spiral.ts'
import { vdsSettings, type VdsSettings } from '../../simulate/vds/settings.ts'
import { simulateVds } from '../../simulate/vds/simulate.ts'
import type { Runner } from '../../work/task.ts'
import { poseErrors, type PoseErrors } from './pose-errors.ts'

interface Way {
  name: string
  title: string
  recipe: RecipeInput
}

export const WAYS: Way[] = [
  { name: 'still', title: 'Still scan', recipe: {} },
  { name: 'uncorrected', title: 'Uncorrected', recipe: {} },
  { name: 'farahani', title: 'Farahani', recipe: { motion: 'rigid', registration: 'farahani' } },
  { name: 'leung', title: 'Leung', recipe: { motion: 'rigid', registration: 'leung' } },
  { name: 'default', title: 'Default', recipe: { motion: 'rigid' } },
  { name: 'default-tv', title: 'Default + TV', recipe: { motion: 'rigid', method: 'tv' } },
]

export interface Outcome extends Partial<PoseErrors> {
  plane: Plane
  nrmse: number
}

/** The report's trajectory and motion. */
export function reportSettings(settings: Partial<VdsSettings>): VdsSettings {
  return vdsSettings.parse({
    object: 'shapes',
    trajectory: 'report',
    rotation: 45,
    shift: 20,
    ...settings,
  })
}

/** One outcome for each of `WAYS`. */
export async function noiseTrial(settings: VdsSettings, runner: Runner): Promise<Outcome[]> {
  const moving = simulateVds(settings, runner)
  const still = simulateVds({ ...settings, motion: 'still' }, runner)
  const truth = moving.truth()
  const outcomes: Outcome[] = []
  for (const { name, recipe } of WAYS) {
    const { scan } = name === 'still' ? still : moving
    const { image, correction } = await processScan({ scan, recipe: parseRecipe(recipe), runner })
    outcomes.push({
      plane: { width: REPORT.matrix, height: REPORT.matrix, values: image.values },
      nrmse: nrmse(image.values, truth),
      ...(recipe.motion && poseErrors(correction.motion, moving.poses)),
    })
  }
  return outcomes
}
