// The poses as further unknowns of the joint fit (Cordero-Grande et al., 2016).
import type { Equations } from '../../model/equations.ts'
import type { Linearised } from '../../model/joint-fit.ts'
import { mover } from '../../model/move.ts'
import type { SharedUnknowns } from '../../model/newton.ts'
import { segmentsOf, type Segment } from '../../model/segments.ts'
import { Banded } from '../../numerics/algebra/banded.ts'
import type { ComplexArray } from '../../numerics/complex.ts'
import { mean, range } from '../../numerics/statistics.ts'
import type { PathPrior } from './path-prior.ts'
import type { PoseAxes } from './pose-axes.ts'

/**
 * A slope is a finite difference over this share of a pixel. Chosen where rounding and curvature
 * err about alike.
 */
const NUDGE_PX = 0.02
/**
 * This share of the mean curvature is added to the diagonal. Chosen tiny: it only keeps the step
 * finite along what no sample shows, such as all poses moving together.
 */
const STIFFNESS = 1e-5

interface Slopes {
  segments: Segment[]
  /** The change in every sample for one mm along each axis of its own state's pose. */
  columns: ComplexArray[]
}

/**
 * The poses as further unknowns of a Gauss–Newton step. With J the change of the samples for a
 * small change of each pose, and P the path prior's matrix, the step that best explains a residual
 * r is
 *
 *     δ = (Re Jᴴ·J + P)⁻¹·(Re Jᴴ·r − P·poses)
 *
 * The matrix is banded, as only neighbours in time are coupled. `explain` takes J·δ out of the
 * samples, which eliminates the poses from the solve for the image and the maps.
 */
export class PoseUnknowns implements SharedUnknowns {
  private readonly slopes: Slopes[]
  private readonly width: number
  private readonly size: number
  private readonly solve: (rhs: Float64Array) => Float64Array
  private readonly pull: Float64Array

  constructor(
    fits: readonly Linearised[],
    equations: readonly Equations[],
    axes: PoseAxes,
    prior: PathPrior,
  ) {
    this.slopes = fits.map((fit, n) => slopesOf(fit, equations[n], axes))
    const width = (this.width = axes.count)
    const size = (this.size = width * prior.places.length)
    const matrix = new Banded(size, width)
    const add = matrix.add.bind(matrix)
    for (const { segments, columns } of this.slopes)
      for (const { state, start, end } of segments)
        columns.forEach((column, i) => {
          for (let j = 0; j <= i; j++)
            add(state * width + i, state * width + j, dotWithin(column, columns[j], start, end))
        })
    this.pull = new Float64Array(size)
    prior.stiffness.forEach((stiffness, state) => {
      for (let i = 0, a = state * width, b = a + width; i < width; i++, a++, b++) {
        add(a, a, stiffness)
        add(b, b, stiffness)
        add(b, a, -stiffness)
        const force = stiffness * (prior.places[state + 1][i] - prior.places[state][i])
        this.pull[a] += force
        this.pull[b] -= force
      }
    })
    const usual = mean(matrix.diagonal()) || 1
    for (const i of range(size)) add(i, i, STIFFNESS * usual)
    this.solve = matrix.solver()
  }

  /** The step of each pose that best explains the residuals, as [state][axis]. */
  stepFor(residuals: readonly ComplexArray[]): number[][] {
    const { width, size } = this
    const step = this.fit(residuals, true)
    return range(size / width).map((state) => [
      ...step.subarray(state * width, (state + 1) * width),
    ])
  }

  explain(samples: ComplexArray[], isResidual: boolean): void {
    const step = this.fit(samples, isResidual)
    this.forEachColumn((n, unknown, column, start, end) => {
      const [own, factor] = [samples[n], step[unknown]]
      for (let i = start; i < end; i++) own[i] -= factor * column[i]
    })
  }

  private fit(samples: readonly ComplexArray[], isResidual: boolean): Float64Array {
    const rhs = isResidual ? this.pull.slice() : new Float64Array(this.size)
    this.forEachColumn(
      (n, unknown, column, start, end) =>
        (rhs[unknown] += dotWithin(column, samples[n], start, end)),
    )
    return this.solve(rhs)
  }

  private forEachColumn(
    visit: (fit: number, unknown: number, column: ComplexArray, start: number, end: number) => void,
  ): void {
    this.slopes.forEach(({ segments, columns }, n) => {
      for (const { state, start, end } of segments)
        for (let i = 0; i < columns.length; i++)
          visit(n, state * this.width + i, columns[i], start, end)
    })
  }
}

function dotWithin(a: Float32Array, b: Float32Array, start: number, end: number): number {
  let total = 0
  for (let i = start; i < end; i++) total += a[i] * b[i]
  return total
}

function slopesOf(fit: Linearised, equations: Equations, axes: PoseAxes): Slopes {
  const { shape, voxelMm } = equations
  const nudgeMm = NUDGE_PX * voxelMm[0]
  const move = mover(fit.space, shape, voxelMm)
  const [unmoved, ...nudged] = range(axes.count + 1)
    .map((n) => move(axes.poseOf(range(axes.count).map((i) => (i === n - 1 ? nudgeMm : 0)))))
    .map((change) => fit.samplesAfter(change))
  for (const column of nudged)
    for (let i = 0; i < column.length; i++) column[i] = (column[i] - unmoved[i]) / nudgeMm
  return { segments: segmentsOf(fit.parts, equations), columns: nudged }
}
