// The cells of one trajectory, with its rim left alone, extended as published, and extrapolated.
import type { Table } from '../../export/table.ts'
import { ballMeasure, pointRange, radiusOf } from '../../numerics/points.ts'
import { range, sum } from '../../numerics/statistics.ts'
import { unextendedCells, voronoiWeights } from '../../recon/density/voronoi.ts'
import { percent } from '../../scan/notes.ts'
import { truncated, type Trajectory } from '../../simulate/trajectories/trajectory.ts'
import type { Runner } from '../../work/task.ts'

export interface Treated {
  title: string
  /** As [arm, sample]. */
  weights: Float64Array
}

export interface Comparison {
  trajectory: Trajectory
  /** The same waveform, run on for as long again. */
  longer: Trajectory
  untreated: Treated
  /** With the waveform continued by each of `EXTENSIONS`. */
  published: Treated[]
  extrapolated: Treated
}

const EDGE = 0.5
/** As shares of the largest radius. The abstract uses 2 to 10%; the last serves as the truth. */
const EXTENSIONS = [0.02, 0.05, 0.1, 0.2]

export async function compareTreatments(
  design: (extraSamples: number) => Trajectory,
  runner: Runner,
): Promise<Comparison> {
  const trajectory = design(0)
  const { k, samples } = trajectory
  const longer = design(samples)
  const plain = await unextendedCells(k, () => true, runner)
  // No further point can change a cell that reaches no further than the edge.
  const isOpen = (sample: number): boolean => plain.reaches[sample] > EDGE
  const published: Treated[] = []
  for (const share of EXTENSIONS) {
    const cells = await keptCells(continuedBy(longer, share), samples, isOpen, runner)
    const weights = plain.sizes.map((size, i) => (isOpen(i) ? cells[i] : size))
    published.push({ title: `Waveform continued by ${percent(share)}`, weights })
  }
  const weights = await voronoiWeights(k, samples, 'extend', runner)
  return {
    trajectory,
    longer,
    untreated: { title: 'No extension', weights: plain.sizes },
    published,
    extrapolated: { title: 'Readouts extrapolated', weights },
  }
}

/** The waveform up to where it has passed the edge by a share of its radius. */
export function continuedBy(longer: Trajectory, share: number): Trajectory {
  const arm = pointRange(longer.k, 0, longer.samples)
  const within = range(longer.samples).filter((n) => radiusOf(arm, n) <= EDGE * (1 + share))
  return truncated(longer, Math.min(longer.samples, within.length + 1))
}

/** The wanted cells among the first `samples` of each readout. Indices count only those. */
export async function keptCells(
  { k, arms, samples: all }: Trajectory,
  samples: number,
  isWanted: (sample: number) => boolean,
  runner: Runner,
): Promise<Float64Array> {
  const isKept = (i: number): boolean =>
    i % all < samples && isWanted(Math.floor(i / all) * samples + (i % all))
  const { sizes } = await unextendedCells(k, isKept, runner)
  return new Float64Array(arms * samples).map(
    (_, i) => sizes[Math.floor(i / samples) * all + (i % samples)],
  )
}

export function trueWeights({ published }: Comparison): Float64Array {
  return published[published.length - 1].weights
}

export function comparisonTable(title: string, comparison: Comparison): Table {
  const { trajectory, untreated, published, extrapolated } = comparison
  const truth = trueWeights(comparison)
  const whole = ballMeasure(EDGE, trajectory.k.dimensions)
  return {
    title: `${title}. Errors are against the longest continuation.`,
    columns: [
      { name: 'treatment', title: 'Rim' },
      { name: 'sum_ratio', title: 'Sum over the sampled region', decimals: 4 },
      { name: 'worst_error', title: 'Worst relative error' },
      { name: 'cells_off_5_percent', title: 'Cells more than 5% off' },
    ],
    rows: [untreated, ...published, extrapolated].map(({ title: name, weights }) => {
      const errors = weights.map((weight, i) => Math.abs(weight / truth[i] - 1))
      const worst = errors.reduce((a, b) => Math.max(a, b))
      return [name, sum(weights) / whole, worst, errors.filter((error) => error > 0.05).length]
    }),
  }
}
