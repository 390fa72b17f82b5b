import { diskFiles } from '../../main/files.ts'
import { registerShots } from '../../src/motion/spiral/register.ts'
import { motionColumns } from '../../src/motion/correction.ts'
import { parseRecipe, type RecipeInput } from '../../src/pipeline/recipe.ts'
import { changesNothing } from '../../src/scan/motion.ts'
import type { Scan } from '../../src/scan/scan.ts'
import { vdsSettings, type VdsSettings } from '../../src/simulate/vds/settings.ts'
import { simulateVds } from '../../src/simulate/vds/simulate.ts'
import { reportSettings } from '../../src/studies/vds/noise-trial.ts'
import { inlineRunner } from '../../src/work/task.ts'

export const runner = inlineRunner({ files: diskFiles(), progress: () => undefined })

/** 20 interleaves at matrix 240, with turns up to ±45° and shifts up to ±20 px. */
export function reportScan(settings: Partial<VdsSettings> = {}) {
  return simulateVds(reportSettings(settings), runner)
}

export const SMALL = { matrix: 96, interleaves: 10, navigator: 12, rotation: 30, shift: 6 }

export function smallScan(settings: Partial<VdsSettings> = {}) {
  return simulateVds(vdsSettings.parse({ ...SMALL, ...settings }), runner)
}

export async function register(
  scan: Scan,
  { still, ...recipe }: RecipeInput & { still?: Scan } = {},
) {
  const found = await registerShots(scan, { options: parseRecipe(recipe), still, runner })
  return {
    ...found,
    motion: motionColumns(scan, found.motion),
    isStill: changesNothing(found.motion),
  }
}
