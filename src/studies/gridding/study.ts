import * as z from 'zod'
import { readScan } from '../../formats/read-scan.ts'
import { recipeSchema } from '../../pipeline/recipe.ts'
import type { Study } from '../study.ts'
import { acquisitionOf, simulatedAcquisition } from './acquisition.ts'
import { densityOutputs } from './density-figures.ts'
import { kernelOutputs } from './kernel-figures.ts'

const settings = z.object({
  scan: z.string().optional().meta({
    group: 'Scan',
    help: 'A 2D spiral or radial scan. Without one, a spiral of 6 × 1,536 samples is simulated.',
    value: 'FILE',
  }),
  ...recipeSchema.pick({
    matrix: true,
    fov: true,
    data: true,
    traj: true,
    weights: true,
    trajUnit: true,
    axes: true,
  }).shape,
})

export const griddingStudy: Study<typeof settings> = {
  name: 'gridding',
  title: 'Gridding, step by step',
  description:
    "Pauly's EE369C assignment: density weights, oversampling, deapodization and the Kaiser–Bessel kernel, with the error that each leaves.",
  settings,
  async *run({ scan, ...reading }, runner) {
    yield* kernelOutputs(
      scan === undefined
        ? await simulatedAcquisition(1536, 1, runner)
        : await acquisitionOf(await readScan(scan, runner.files, reading), runner),
    )
    yield* densityOutputs(runner)
  },
}
