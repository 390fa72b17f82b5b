// The abstract's figure 1: one quadrant of a 2D spiral scan, and its cells.
import type { PlotPanel, Series } from '../../export/figure/figure.ts'
import { templateFigure } from '../../export/layout/template-figure.ts'
import { pointCount, type Points } from '../../numerics/points.ts'
import { range } from '../../numerics/statistics.ts'
import { cellCorners } from '../../numerics/voronoi/cells-2d.ts'
import { triangulate } from '../../numerics/voronoi/triangles.ts'
import { continuations, withContinuations } from '../../numerics/voronoi/extension.ts'
import { parseRecipe } from '../../pipeline/recipe.ts'
import { phantom } from '../../simulate/objects/phantoms.ts'
import { objectKspace } from '../../simulate/objects/shapes.ts'
import { uniformSpiral } from '../../simulate/trajectories/spiral.ts'
import { DEFAULT_LIMITS } from '../../simulate/trajectories/trajectory.ts'
import { spiralScan } from '../../simulate/vds/acquire.ts'
import type { Runner } from '../../work/task.ts'
import type { StudyOutput } from '../study.ts'
import { sizePlot } from './plots.ts'
import {
  compareTreatments,
  comparisonTable,
  trueWeights,
  type Comparison,
  type Treated,
} from './treatments.ts'

/** Coarse enough for single cells to show. */
const MATRIX = 48
const LIMITS = { ...DEFAULT_LIMITS, dwellS: 1e-5 }
const SHOWN_RADIUS = 0.62

export async function* spiralOutputs(arms: number, runner: Runner): AsyncGenerator<StudyOutput> {
  const design = { matrix: MATRIX, fovMm: 240, interleaves: arms, limits: LIMITS }
  const comparison = await compareTreatments(
    (extraSamples) => uniformSpiral({ ...design, extraSamples }),
    runner,
  )
  const { trajectory, untreated, extrapolated } = comparison
  const ends = continuations(trajectory.k, trajectory.samples)
  const extended = withContinuations(trajectory.k, ends, SHOWN_RADIUS, 1e-7)
  const title = `${arms} spiral arms of ${trajectory.samples} samples`
  const rows = [
    [quadrant(comparison, untreated, trajectory.k), quadrant(comparison, extrapolated, extended)],
    [untreated, extrapolated].map((treated) => sizePlot(comparison, treated, MATRIX)),
  ]
  yield { name: 'spirals', figure: { title, rows } }
  yield { name: 'spiral-cells', table: comparisonTable(title, comparison) }
  const scan = spiralScan(objectKspace(phantom('head', MATRIX), trajectory.k), trajectory, MATRIX)
  const figure = await templateFigure('ouwerkerk', { scan, recipe: parseRecipe(), runner })
  yield { name: 'spiral-weights', figure }
}

/** `points` are the samples, followed by whatever extends them. */
function quadrant(comparison: Comparison, { title, weights }: Treated, points: Points): PlotPanel {
  const truth = trueWeights(comparison)
  const { coordinates } = points
  const shown = range(pointCount(points)).filter(
    (i) => Math.min(coordinates[2 * i], coordinates[2 * i + 1]) > -2 / MATRIX,
  )
  const kept = shown.filter((i) => i < weights.length)
  const polygons = kept.map(cellCorners(triangulate(coordinates, 1)))
  const dots = (label: string, colour: string, indices: number[]): Series[] => {
    const [x, y] = [0, 1].map((axis) => indices.map((i) => coordinates[2 * i + axis]))
    return indices.length > 0 ? [{ kind: 'points', label, colour, x, y, radiusPt: 0.9 }] : []
  }
  const isWrong = (i: number): boolean => weights[i] > 1.05 * truth[i]
  const closed = range(kept.length).filter((n) => polygons[n].length > 0)
  const [x, y] = ['kx', 'ky'].map((name) => {
    return { label: `${name} (cycles per pixel)`, range: [0, SHOWN_RADIUS] as const }
  })
  return {
    kind: 'plot',
    title,
    x,
    y,
    equalAxes: true,
    aspect: 1,
    series: [
      { kind: 'polygons', polygons: closed.map((n) => polygons[n]), colour: '#9aa3ad' },
      ...dots(
        'Sample',
        '#1f5fa8',
        kept.filter((i) => !isWrong(i)),
      ),
      ...dots('Cell too large', '#d62728', kept.filter(isWrong)),
      ...dots('Extension', '#e69f00', shown.slice(kept.length)),
    ],
  }
}
