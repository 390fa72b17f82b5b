import * as z from 'zod'
import { templateFigure } from '../../export/layout/template-figure.ts'
import { readScan } from '../../formats/read-scan.ts'
import { parseRecipe, recipeSchema } from '../../pipeline/recipe.ts'
import type { Study } from '../study.ts'
import { acquisitionOf } from './acquisition.ts'
import { densityOutputs } from './density-figures.ts'
import { kernelOutputs } from './kernel-figures.ts'
import { simulatedScan } from './simulated.ts'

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
  async *run({ scan: path, ...reading }, runner) {
    const scan =
      path === undefined ? simulatedScan(1536, 1) : await readScan(path, runner.files, reading)
    yield* kernelOutputs(await acquisitionOf(scan, runner))
    yield* densityOutputs(runner)
    const figure = await templateFigure('ee369c', { scan, recipe: parseRecipe(), runner })
    yield { name: 'overview', figure }
  },
}
