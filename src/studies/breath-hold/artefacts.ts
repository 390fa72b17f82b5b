// What motion does to the image: section 4.1 of Ranjbar (2016), and its figures 3.7 and 3.9.
import type { Figure } from '../../export/figure/figure.ts'
import { quantile } from '../../numerics/statistics.ts'
import { profileOrder, profileTimesS } from '../../simulate/breath-hold/design.ts'
import {
  breathing,
  cough,
  drift,
  still,
  type Movement,
} from '../../simulate/breath-hold/movements.ts'
import type { StudyOutput } from '../study.ts'

import { ERROR_TITLE, tracePanel, type Lab, type Trial } from './lab.ts'

export const BREATH_S = 3

export function orderFigure({ design }: Lab): Figure {
  const [timesS, order] = [profileTimesS(design), profileOrder(design)]
  const middleS = design.durationS / 2
  const plot = (
    axis: 0 | 1,
    title: string,
    range?: [number, number],
  ): Figure['rows'][number][number] => ({
    kind: 'plot',
    title,
    x: { label: 'Time (s)', range },
    y: { label: axis ? 'kz' : 'ky' },
    series: [
      { kind: 'points', x: timesS, y: order.map((k) => k[axis]), radiusPt: range ? 0.7 : 0.3 },
    ],
  })
  return {
    title: 'The order of the profiles',
    rows: [
      [
        plot(0, 'Outer loop'),
        plot(1, 'Inner loop'),
        plot(1, 'One second', [middleS - 0.5, middleS + 0.5]),
      ],
    ],
  }
}

export async function combinationFigure(lab: Lab, stillScan: Trial): Promise<Figure> {
  const titles = {
    mean: 'Mean',
    'error-weighted': 'Error weights',
    rss: 'Root sum of squares',
    adaptive: 'Adaptive',
  } as const
  const row = []
  for (const [combine, title] of Object.entries(titles)) {
    const { image } = await lab.reconstruct(
      stillScan,
      { combine: combine as keyof typeof titles },
      stillScan,
    )
    row.push(lab.panel(image, { title, window: [0, quantile(image.values, 0.995)] }))
  }
  return {
    title: 'Coil combinations, each in its own window',
    rows: [row.slice(0, 2), row.slice(2)],
  }
}

/** The figures on the time, the length and the size of a failure. */
export async function* failureFigures(lab: Lab): AsyncGenerator<StudyOutput> {
  const { durationS } = lab.design
  const series: [name: string, title: string, columns: Record<string, Movement>][] = [
    ['time-of-failure', 'A cough of 2 cm, at three times', coughs(20, durationS)],
    [
      'length-of-failure',
      'Failures of three lengths',
      {
        '3 s': cough(20, durationS / 2 - 1.5, 3),
        '6 s': cough(20, durationS / 2 - 3, 6),
        'The whole scan': breathing(20, 0, BREATH_S),
      },
    ],
    ['size-of-drift', 'Drift', { '1 cm': drift(10, durationS), '2 cm': drift(20, durationS) }],
  ]
  for (const [name, title, columns] of series) {
    const rows: Figure['rows'] = [[], [], []]
    for (const movement of Object.values(columns)) {
      const trial = lab.scan(movement)
      const { image } = await lab.reconstruct(trial)
      ;[lab.panel(image), lab.errorPanel(image), tracePanel(trial.trace)].forEach((panel, row) =>
        rows[row].push(panel),
      )
    }
    yield {
      name,
      figure: {
        title,
        rows,
        columnTitles: Object.keys(columns),
        rowTitles: ['Image', ERROR_TITLE, ''],
      },
    }
  }
}

/** Table 4.1: each scan against a still one, in three regions. */
export async function* regionErrors(lab: Lab, stillScan: Trial): AsyncGenerator<StudyOutput> {
  const { durationS } = lab.design
  const { image: reference } = await lab.reconstruct(stillScan)
  yield {
    name: 'regions',
    figure: {
      title: 'Regions: a boundary, the liver and fat',
      rows: [[lab.panel(reference, { regions: lab.regions, scaleBar: true })]],
    },
  }
  const coughsOf = (cm: number): [string, Movement][] =>
    Object.entries(coughs(10 * cm, durationS)).map(([when, movement]) => [
      `${cm} cm cough, ${when.toLowerCase()}`,
      movement,
    ])
  const cases: [string, Movement][] = [
    ['A second still scan', still],
    ...coughsOf(2),
    ...coughsOf(1),
    ['1 cm drift', drift(10, durationS)],
    ['2 cm drift', drift(20, durationS)],
  ]
  const rows = []
  for (const [label, movement] of cases)
    rows.push([
      label,
      ...lab.regionErrors((await lab.reconstruct(lab.scan(movement))).image, reference),
    ])
  const columns = ['Boundary', 'Liver', 'Fat'].map((title) => ({
    name: `rmse_${title.toLowerCase()}`,
    title,
    decimals: 2,
  }))
  yield {
    name: 'region-errors',
    table: {
      title: 'RMSE against a still scan, in percent of the display window',
      columns: [{ name: 'motion', title: 'Motion' }, ...columns],
      rows,
    },
  }
}

function coughs(amplitudeMm: number, durationS: number): Record<string, Movement> {
  const at = (share: number): Movement =>
    cough(amplitudeMm, share * (durationS - BREATH_S), BREATH_S)
  return { Start: at(0), Middle: at(0.5), End: at(1) }
}
