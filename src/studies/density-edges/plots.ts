import type { PlotPanel, Series } from '../../export/figure/figure.ts'
import { extent, median, range } from '../../numerics/statistics.ts'
import { trueWeights, type Comparison, type Treated } from './treatments.ts'

/** The cell size along the readout, in Nyquist cells: its largest and its median over the arms. */
export function sizePlot(comparison: Comparison, treated: Treated, matrix: number): PlotPanel {
  const { arms, samples, k } = comparison.trajectory
  const nyquist = matrix ** -k.dimensions
  const x = range(samples)
  const columns = x.map((n) =>
    range(arms).map((arm) => treated.weights[arm * samples + n] / nyquist),
  )
  const largest: Series = {
    kind: 'line',
    label: 'Largest',
    x,
    y: columns.map((all) => extent(all)[1]),
  }
  const middle: Series = { kind: 'line', label: 'Median', x, y: columns.map(median) }
  const top = extent(comparison.untreated.weights)[1] / nyquist
  const usual = median(trueWeights(comparison)) / nyquist
  return {
    kind: 'plot',
    title: treated.title,
    x: { label: 'Sample' },
    y: {
      label: `Cell ${k.dimensions === 2 ? 'area' : 'volume'} (Nyquist cells)`,
      log: true,
      range: [usual / 30, 2 * top],
    },
    series: arms > 1 && k.dimensions === 3 ? [largest, middle] : [{ ...middle, label: undefined }],
  }
}
