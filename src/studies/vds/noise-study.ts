import * as z from 'zod'
import type { Figure, PlotPanel } from '../../export/figure/figure.ts'
import { SIZES } from '../../export/figure/sizes.ts'
import { templateFigure } from '../../export/layout/template-figure.ts'
import type { Table } from '../../export/table.ts'
import { sharedWindow } from '../../export/window.ts'
import { range, rootMeanSquare } from '../../numerics/statistics.ts'
import { parseRecipe } from '../../pipeline/recipe.ts'
import { about } from '../../pipeline/settings.ts'
import { PHANTOMS } from '../../simulate/objects/phantoms.ts'
import { simulateVds } from '../../simulate/vds/simulate.ts'
import { withoutReports } from '../../work/task.ts'
import type { Study } from '../study.ts'
import { noiseTrial, reportSettings, WAYS, type Outcome } from './noise-trial.ts'

const experiment = about('Experiment')

const settings = z.strictObject({
  snr: z
    .array(z.number().min(-20).max(200))
    .min(1)
    .max(8)
    .default([40, 30, 20, 10])
    .meta(experiment('The noise levels.', 'DB,…')),
  object: z.enum(PHANTOMS).default('shapes').meta(experiment("The report's shapes, or a head.")),
  repeats: z
    .int()
    .min(1)
    .max(100)
    .default(1)
    .meta(experiment('How many draws of motion and noise the errors are taken over.', 'N')),
  seed: z.int().nonnegative().default(1).meta(experiment('Picks the first draw.', 'N')),
})

interface Level {
  snrDb: number
  /** As [repeat][way]. */
  trials: Outcome[][]
}

type Measure = 'rotationDeg' | 'shiftPx' | 'nrmse'

export const vdsNoiseStudy: Study<typeof settings> = {
  name: 'vds-noise',
  title: 'Spiral registration against noise',
  description:
    "Farahani's experiment at its noise levels, with the three registrations side by side.",
  settings,
  async *run({ snr, object, repeats, seed }, runner) {
    const quiet = withoutReports(runner)
    const { scan } = simulateVds(reportSettings({ object, seed, snr: snr[0] }), quiet)
    const recipe = parseRecipe({ motion: 'rigid', registration: 'farahani' })
    yield {
      name: 'report',
      figure: await templateFigure('farahani', { scan, recipe, runner: quiet }),
    }
    const levels = snr.map((snrDb): Level => ({ snrDb, trials: [] }))
    for (const [n, { snrDb, trials }] of levels.entries()) {
      for (const repeat of range(repeats)) {
        runner.progress(`Correcting at ${snrDb} dB`, (n + repeat / repeats) / levels.length)
        trials.push(
          await noiseTrial(reportSettings({ object, snr: snrDb, seed: seed + repeat }), quiet),
        )
      }
    }
    yield { name: 'images', figure: imageFigure(levels) }
    yield { name: 'errors', figure: errorFigure(levels) }
    yield { name: 'errors', table: errorTable(levels) }
  },
}

/** The root mean square over the repeats; NaN where the way finds no poses. */
function pooled({ trials }: Level, way: number, measure: Measure): number {
  return rootMeanSquare(trials.map((outcomes) => outcomes[way][measure] ?? NaN))
}

function errorTable(levels: Level[]): Table {
  return {
    title: 'Errors of the poses and of the image',
    columns: [
      { name: 'snr_db', title: 'SNR (dB)' },
      { name: 'registration', title: 'Correction' },
      { name: 'rotation_rms_deg', title: 'Rotation RMS (°)', decimals: 3 },
      { name: 'shift_rms_px', title: 'Shift RMS (px)', decimals: 3 },
      { name: 'nrmse', title: 'NRMSE', decimals: 3 },
    ],
    rows: levels.flatMap((level) =>
      WAYS.map(({ name }, way) => [
        level.snrDb,
        name,
        ...(['rotationDeg', 'shiftPx', 'nrmse'] as const).map((measure) =>
          pooled(level, way, measure),
        ),
      ]),
    ),
  }
}

function imageFigure(levels: Level[]): Figure {
  const window = sharedWindow(levels[0].trials[0][0].plane.values)
  return {
    size: SIZES['two-columns'],
    letters: false,
    columnTitles: WAYS.map(({ title }) => title),
    rowTitles: levels.map(({ snrDb }) => `${snrDb} dB`),
    rows: levels.map(({ trials: [first] }) =>
      first.map(({ plane, nrmse }) => ({
        kind: 'image',
        plane,
        window,
        caption: `NRMSE ${nrmse.toFixed(3)}`,
      })),
    ),
  }
}

function errorFigure(levels: Level[]): Figure {
  const registrations = range(WAYS.length).filter(
    (way) => WAYS[way].recipe.motion && !WAYS[way].recipe.method,
  )
  const plot = (measure: Measure, label: string): PlotPanel => ({
    kind: 'plot',
    x: { label: 'SNR (dB)' },
    y: { label, log: true },
    series: registrations.map((way) => ({
      kind: 'line',
      markers: true,
      label: WAYS[way].title,
      x: levels.map(({ snrDb }) => snrDb),
      y: levels.map((level) => pooled(level, way, measure)),
    })),
  })
  return {
    rows: [
      [plot('rotationDeg', 'Rotation error, RMS (°)'), plot('shiftPx', 'Shift error, RMS (px)')],
    ],
  }
}
