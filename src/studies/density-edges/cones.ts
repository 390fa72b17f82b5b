// The abstract's figure 2: cell volumes of spirals on cones, and what the readout along kz does.
import type { PlotPanel, Series } from '../../export/figure/figure.ts'
import { pointRange } from '../../numerics/points.ts'
import { range, sum } from '../../numerics/statistics.ts'
import { grouped } from '../../scan/notes.ts'
import { spiralsOnCones } from '../../simulate/trajectories/cones.ts'
import type { Trajectory } from '../../simulate/trajectories/trajectory.ts'
import type { Runner } from '../../work/task.ts'
import type { StudyOutput } from '../study.ts'
import { sizePlot } from './plots.ts'
import {
  compareTreatments,
  comparisonTable,
  continuedBy,
  keptCells,
  trueWeights,
  type Comparison,
} from './treatments.ts'

/** Readouts twist from this share of the largest radius on, which sets the matrix for their number. */
const TWIST_ONSET = 0.4
const NEAR_AXIS = 14
const DRAWN_ARMS = 12

export async function* coneOutputs(
  readouts: number,
  samples: number,
  runner: Runner,
): AsyncGenerator<StudyOutput> {
  const matrix = Math.round(Math.sqrt(readouts / (Math.PI * TWIST_ONSET)))
  const comparison = await compareTreatments(
    (extraSamples) => spiralsOnCones({ matrix, fovMm: 220, readouts, samples, extraSamples }),
    runner,
  )
  const { trajectory, untreated, extrapolated } = comparison
  const title = `${grouped(readouts)} spirals on cones of ${grouped(samples)} samples`
  const rows = [
    [untreated, extrapolated].map((treated) => sizePlot(comparison, treated, matrix)),
    [sideView(trajectory), await axialPlot(comparison, matrix, runner)],
  ]
  yield { name: 'cones', figure: { title, rows } }
  yield { name: 'cone-cells', table: comparisonTable(title, comparison) }
}

function sideView({ k, arms, samples }: Trajectory): PlotPanel {
  const series = range(DRAWN_ARMS + 1).map((n): Series => {
    const arm = Math.round(((arms - 2) * (1 - Math.cos((Math.PI * n) / (DRAWN_ARMS - 1)))) / 2)
    const { coordinates } = pointRange(k, (n < DRAWN_ARMS ? arm : arms - 1) * samples, samples)
    const [x, y] = [0, 2].map((axis) => coordinates.filter((_, i) => i % 3 === axis))
    return {
      kind: 'line',
      x,
      y,
      colour: n < DRAWN_ARMS ? 0 : 1,
      widthPt: n < DRAWN_ARMS ? 0.5 : 1.2,
    }
  })
  const [x, y] = ['kx', 'kz'].map((name) => ({ label: `${name} (cycles per pixel)` }))
  return {
    kind: 'plot',
    title: 'Some readouts, and the one along kz',
    x,
    y,
    equalAxes: true,
    series,
  }
}

/** The cells of the readouts nearest to +kz, with and without the one along it. */
async function axialPlot(
  comparison: Comparison,
  matrix: number,
  runner: Runner,
): Promise<PlotPanel> {
  const { samples, arms } = comparison.trajectory
  const longer = continuedBy(comparison.longer, 0.2)
  const twisted = {
    ...longer,
    arms: arms - 1,
    k: pointRange(longer.k, 0, (arms - 1) * longer.samples),
  }
  const x = range(Math.min(NEAR_AXIS, arms - 1))
  const without = await keptCells(twisted, samples, (i) => i < x.length * samples, runner)
  const line = (label: string, weights: Float64Array): Series => {
    const y = x.map(
      (arm) => sum(weights.subarray(arm * samples, (arm + 1) * samples)) * matrix ** 3,
    )
    return { kind: 'line', label, x, y, markers: true }
  }
  return {
    kind: 'plot',
    title: 'Readouts next to the kz axis',
    x: { label: 'Readout' },
    y: { label: 'Volume (Nyquist cells)' },
    series: [line('Without the kz readout', without), line('With it', trueWeights(comparison))],
  }
}
