import * as z from 'zod'
import { range } from '../../numerics/statistics.ts'
import { about } from '../../pipeline/settings.ts'
import { withoutReports } from '../../work/task.ts'
import type { Study } from '../study.ts'
import { errorFigure, errorTable, imageFigure, poseFigure } from './results.ts'
import { runTrial, SCANS, type ScanName, type Trial } from './trial.ts'

const experiment = about('Experiment')
const NAMES = Object.keys(SCANS) as ScanName[]
const SETS: Record<string, ScanName[]> = { cartesian: ['shots', 'lines'], all: NAMES }

const settings = z.strictObject({
  scans: z
    .enum([...Object.keys(SETS), ...NAMES])
    .default('cartesian')
    .meta(experiment('One kind of scan; or shots and lines; or all.')),
  rotations: z
    .array(z.number().min(0).max(45))
    .min(1)
    .max(12)
    .default([0, 1, 4, 10])
    .meta(experiment('The largest turns. Each degree comes with a shift of 1.4 mm.', 'DEG,…')),
  snr: z
    .array(z.number().positive())
    .min(1)
    .max(4)
    .default([50, 10])
    .meta(experiment('The noise levels.', 'RATIO,…')),
  matrix: z.int().min(32).max(256).default(128).meta(experiment('Of the 2D scans.', 'N')),
  repeats: z
    .int()
    .min(1)
    .max(100)
    .default(2)
    .meta(experiment('How many draws of motion and noise the errors are taken over.', 'N')),
  seed: z.int().nonnegative().default(1).meta(experiment('Picks the first draw.', 'N')),
})

export const noTraceStudy: Study<typeof settings> = {
  name: 'no-trace',
  title: 'Motion found with no trace',
  description:
    'A head that drifts and jolts: uncorrected, with the motion that auto finds, and with the true one.',
  settings,
  async *run({ scans, rotations, snr: levels, matrix, repeats, seed }, runner) {
    const all = (SETS[scans] ?? [scans]).flatMap((scan) =>
      levels.flatMap((snr) =>
        rotations.flatMap((rotationDeg) =>
          range(repeats).map((n) => ({ scan, snr, rotationDeg, seed: seed + n })),
        ),
      ),
    )
    const trials: Trial[] = []
    for (const [n, conditions] of all.entries()) {
      runner.progress(`${SCANS[conditions.scan].title}, ${conditions.rotationDeg}°`, n / all.length)
      trials.push(await runTrial(conditions, matrix, withoutReports(runner)))
    }
    yield { name: 'images', figure: imageFigure(trials) }
    yield { name: 'poses', figure: poseFigure(trials) }
    yield { name: 'errors', figure: errorFigure(trials) }
    yield { name: 'errors', table: errorTable(trials) }
  },
}
