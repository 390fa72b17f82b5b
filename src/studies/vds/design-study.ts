import * as z from 'zod'
import { templateFigure } from '../../export/layout/template-figure.ts'
import { REGISTRATIONS } from '../../motion/options.ts'
import { range } from '../../numerics/statistics.ts'
import { parseRecipe } from '../../pipeline/recipe.ts'
import { about } from '../../pipeline/settings.ts'
import { PHANTOMS } from '../../simulate/objects/phantoms.ts'
import { vdsSettings } from '../../simulate/vds/settings.ts'
import { simulateVds } from '../../simulate/vds/simulate.ts'
import { withoutReports } from '../../work/task.ts'
import type { Study } from '../study.ts'
import { designTable, sweepFigure, type Row } from './design-results.ts'
import { designScorer } from './design-trial.ts'

const [designs, experiment] = ['Designs', 'Experiment'].map(about)

const settings = z.strictObject({
  ka: z
    .array(z.number().min(2.5).max(24))
    .min(1)
    .default([4, 8, 12, 16, 20])
    .meta(
      designs(
        'The sizes of the dense centre. One unit is a radius of 2.5 cycles per field of view.',
        'KA,…',
      ),
    ),
  interleaves: z
    .array(z.int().min(2).max(256))
    .min(1)
    .default([30, 40, 50, 60, 70, 80, 90, 100])
    .meta(designs('The numbers of interleaves.', 'N,…')),
  resolution: z
    .number()
    .min(0.5)
    .max(3)
    .default(0.75)
    .meta(designs('Over a field of view of 200 mm.', 'MM')),
  object: z
    .enum(PHANTOMS)
    .default('head')
    .meta(experiment("A head, or the shapes of Farahani's report.")),
  registration: z
    .enum(REGISTRATIONS)
    .default('leung')
    .meta(experiment('How each interleave is registered to the stationary scan.')),
  offResonance: z
    .number()
    .min(-500)
    .max(500)
    .default(8)
    .meta(experiment('Left uncorrected, so that it blurs long readouts.', 'HZ')),
  t2Star: z.number().positive().default(80).meta(experiment('The decay during the readout.', 'MS')),
  noise: z
    .number()
    .nonnegative()
    .default(0.05)
    .meta(
      experiment(
        'What a fully sampled Cartesian image would have, where bright tissue is 1.',
        'SIGMA',
      ),
    ),
  repeats: z
    .int()
    .min(1)
    .max(100)
    .default(1)
    .meta(experiment('Draws of the noise for each design. Two or more give standard errors.', 'N')),
  seed: z.int().nonnegative().default(1).meta(experiment('Picks the first draw.', 'N')),
})

export const vdsDesignStudy: Study<typeof settings> = {
  name: 'vds-design',
  title: 'Forty spiral designs',
  description:
    "Leung and Plewes's sweep of the dense centre's size and the number of interleaves, scored by IMSE.",
  settings,
  async *run(chosen, runner) {
    const score = designScorer(chosen, withoutReports(runner))
    const rows = chosen.ka.flatMap((ka) =>
      chosen.interleaves.map((interleaves): Row => ({ ka, interleaves, scores: [] })),
    )
    for (const [n, row] of rows.entries()) {
      runner.progress('Scoring the designs', n / rows.length)
      for (const repeat of range(chosen.repeats))
        row.scores.push(await score(row, chosen.seed + repeat))
    }
    yield { name: 'designs', table: designTable(rows) }
    yield { name: 'imse', figure: sweepFigure(rows, chosen.ka) }
    const { object, registration, seed } = chosen
    // At 3 Hz, shot 1 lies at the far end of the swing.
    const { scan } = simulateVds(
      vdsSettings.parse({ object, seed, motion: 'periodic', frequency: 3 }),
      runner,
    )
    const recipe = parseRecipe({ motion: 'rigid', registration, method: 'tv' })
    yield {
      name: 'references',
      figure: await templateFigure('leung-plewes', { scan, recipe, runner }),
    }
  },
}
