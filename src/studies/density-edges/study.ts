import * as z from 'zod'
import type { Study } from '../study.ts'
import { coneOutputs } from './cones.ts'
import { spiralOutputs } from './spirals.ts'

const count = (least: number, most: number, usual: number, help: string): z.ZodDefault<z.ZodInt> =>
  z.int().min(least).max(most).default(usual).meta({ group: 'Trajectories', help, value: 'N' })

const settings = z.object({
  arms: count(1, 200, 40, 'Spiral arms in 2D.'),
  cones: count(30, 3000, 1240, 'Readouts in 3D, with the one along kz.'),
  samples: count(40, 1500, 718, 'Samples of each readout in 3D.'),
})

export const densityEdgesStudy: Study<typeof settings> = {
  name: 'density-edges',
  title: 'Voronoi cells at the rim of k-space',
  description:
    "Ouwerkerk's abstract: the outermost cells of spirals and cones, with and without extended readouts.",
  settings,
  async *run({ arms, cones, samples }, runner) {
    yield* spiralOutputs(arms, runner)
    yield* coneOutputs(cones, samples, runner)
  },
}
