import type { Figure, ImagePanel, PlotPanel } from '../../export/figure/figure.ts'
import { SIZES } from '../../export/figure/sizes.ts'
import type { Table } from '../../export/table.ts'
import { cheapest } from '../../numerics/search.ts'
import { mean, rootMeanSquare } from '../../numerics/statistics.ts'
import { CYCLES_PER_KA, type DesignTrial, type Score } from './design-trial.ts'

export interface Row extends DesignTrial {
  scores: Score[]
}

/** The optimum that Leung and Plewes report. */
function isPublished({ ka, interleaves }: DesignTrial): boolean {
  return ka === 8 && interleaves === 70
}

function imseOf({ scores }: Row): number {
  return mean(scores.map(({ imse }) => imse))
}

/** NaN for a single draw. */
function standardError(row: Row): number {
  return (
    rootMeanSquare(row.scores.map(({ imse }) => imse - imseOf(row))) /
    Math.sqrt(row.scores.length - 1)
  )
}

function pooled({ scores }: Row, measure: 'rotationDeg' | 'shiftPx' | 'nrmse'): number {
  return rootMeanSquare(scores.map((score) => score[measure]))
}

export function designTable(rows: Row[]): Table {
  return {
    title: 'Spiral designs, scored against the true image',
    columns: [
      { name: 'ka' },
      { name: 'interleaves', title: 'Ni' },
      { name: 'radius_cycles', title: 'Radius (cycles)' },
      { name: 'samples', title: 'Nr' },
      { name: 'readout_ms', title: 'Readout (ms)', decimals: 1 },
      { name: 'imse', title: 'IMSE' },
      { name: 'imse_standard_error', title: '±' },
      { name: 'nrmse', title: 'NRMSE', decimals: 3 },
      { name: 'rotation_rms_deg', title: 'Rotation (°)', decimals: 3 },
      { name: 'shift_rms_px', title: 'Shift (px)', decimals: 3 },
    ],
    rows: rows.map((row) => [
      row.ka,
      row.interleaves,
      CYCLES_PER_KA * row.ka,
      row.scores[0].samples,
      row.scores[0].readoutMs,
      imseOf(row),
      standardError(row),
      ...(['nrmse', 'rotationDeg', 'shiftPx'] as const).map((measure) => pooled(row, measure)),
    ]),
  }
}

export function sweepFigure(rows: Row[], kas: number[]): Figure {
  const plot = (
    label: string,
    value: (row: Row) => number,
    error?: (row: Row) => number,
  ): PlotPanel => ({
    kind: 'plot',
    x: { label: 'Interleaves, Ni' },
    y: { label, log: true },
    aspect: 1.1,
    series: kas.map((ka) => {
      const own = rows.filter((row) => row.ka === ka)
      return {
        kind: 'line',
        markers: true,
        label: value === imseOf ? `ka = ${ka}` : undefined,
        x: own.map(({ interleaves }) => interleaves),
        y: own.map(value),
        errors: error && own.map((row) => error(row) || 0),
      }
    }),
  })
  const image = (title: string, row: Row): ImagePanel => ({
    kind: 'image',
    plane: row.scores[0].plane,
    title,
    caption: `ka = ${row.ka}, Ni = ${row.interleaves}: IMSE ${row.scores[0].imse.toPrecision(3)}`,
  })
  const published = rows.find(isPublished)
  return {
    size: SIZES['two-columns'],
    rows: [
      [
        plot('IMSE', imseOf, standardError),
        plot('Rotation error, RMS (°)', (row) => pooled(row, 'rotationDeg')),
        plot('Readout (ms)', ({ scores }) => scores[0].readoutMs),
      ],
      [
        image('Best', cheapest(rows, imseOf)),
        ...(published ? [image('Leung and Plewes', published)] : []),
        image(
          'Worst',
          cheapest(rows, (row) => -imseOf(row)),
        ),
      ],
    ],
  }
}
