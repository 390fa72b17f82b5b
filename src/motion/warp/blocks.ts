// The knots of the field and of the signal as unknowns of a fit, each scaled to a curvature of about 1.
import { KnotGrid } from '../../model/field.ts'
import { scale, type ComplexArray } from '../../numerics/complex.ts'
import { product, range } from '../../numerics/statistics.ts'
import type { Field } from '../../scan/motion.ts'
import { Spline } from '../shift/path.ts'
import { PIECES, type Guess } from './guess.ts'
import type { Level } from './level.ts'
import { addStretchCost } from './penalties.ts'

/** What a squared step of 1 between the signal's knots costs, for each voxel. Set on simulated organs. */
const SIGNAL_STIFFNESS = 2e-6
/**
 * The field's curvatures count this many times over, as L-BFGS is quickest with slightly shorter
 * steps.
 */
const FIELD_CAUTION = 2
/** The same factor for the signal's knots, whose curvatures are taken as they are. */
const SIGNAL_CAUTION = 1

/**
 * The knots of the displacement field as unknowns of a fit. Each is scaled by 1/√(its curvature),
 * which is Jacobi's preconditioner, so that L-BFGS moves them all alike. It turns steps into shifts
 * of the voxels, and the misfit's slopes back into a gradient, to which it adds the cost of
 * stretching.
 */
export class FieldBlock {
  /** Of the unknowns: 0 until it is set free. */
  count = 0
  private readonly level: Level
  private readonly field: Field
  private readonly axes: number[]
  private readonly grid: KnotGrid
  private readonly perAxis: number
  private scales: Float32Array[] = []
  private weight = 0

  constructor(level: Level, field: Field, axes: number[]) {
    this.level = level
    this.field = field
    this.axes = axes
    this.grid = new KnotGrid(field, level.shape, level.voxelMm)
    this.perAxis = product(field.shape)
  }

  /** A knot's curvature is mean(breath²)·Σ B·|∂x/∂r|², and that of the stretch. */
  free(image: ComplexArray, meanSquareBreath: number, stiffness: number): void {
    const { shape, voxelMm } = this.level
    // Finer knots take smaller steps. Making up for that only in part lets them follow organs that slide.
    const fineness = (this.field.shape[0] - 3) / PIECES
    this.weight = (stiffness * fineness * product(shape)) / this.perAxis
    this.count = this.axes.length * this.perAxis
    this.scales = this.axes.map((axis) => {
      const stride = 2 * product(shape.slice(0, axis))
      const squares = new Float32Array(product(shape))
      for (let i = stride; i < image.length - stride; i++)
        squares[i >> 1] += ((image[i + stride] - image[i - stride]) / 2 / voxelMm[axis]) ** 2
      const least = 2 * this.axes.length * this.weight
      return this.grid
        .reduce(squares)
        .map((own) => (FIELD_CAUTION * meanSquareBreath * own + least) ** -0.5)
    })
  }

  /** In mm, for each axis that moves. */
  knotsAt(steps: Float64Array): Float32Array[] {
    return this.axes.map((axis, n) =>
      new Float32Array(this.perAxis).map(
        (_, i) =>
          this.field.knotsMm[axis * this.perAxis + i] +
          (this.count && this.scales[n][i] * steps[n * this.perAxis + i]),
      ),
    )
  }

  shiftsPxAt(steps: Float64Array): Float32Array[] {
    return this.knotsAt(steps).map((knots, n) => this.inPixels(this.grid.expand(knots), n))
  }

  fieldAt(steps: Float64Array): Field {
    const knots = this.knotsAt(steps)
    const of = (axis: number): Float32Array =>
      knots[this.axes.indexOf(axis)] ?? new Float32Array(this.perAxis)
    return { ...this.field, knotsMm: range(3).flatMap((axis) => Array.from(of(axis))) }
  }

  /** From the misfit's slopes by the shifts. Returns the cost of the stretch. */
  writeGradient(steps: Float64Array, slopes: Float32Array[], gradient: Float64Array): number {
    const knots = this.knotsAt(steps)
    return this.scales.reduce((cost, scales, n) => {
      const own = this.inPixels(this.grid.reduce(slopes[n]), n)
      const stretch = addStretchCost(knots[n], this.field.shape, this.weight, own)
      gradient.set(
        own.map((slope, i) => slope * scales[i]),
        n * this.perAxis,
      )
      return cost + stretch
    }, 0)
  }

  private inPixels(values: Float32Array, n: number): Float32Array {
    return scale(values, 1 / this.level.voxelMm[this.axes[n]])
  }
}

type Course = NonNullable<Guess['course']>

/**
 * The knots of the breathing signal's spline as unknowns of a fit, each scaled by 1/√(its
 * curvature). It turns steps into each row's breath, and the misfit's slopes back into a gradient,
 * to which it adds the cost ½·weight·Σ (step between knots)².
 */
export class SignalBlock {
  readonly count: number
  private readonly course: Course
  private readonly spline: Spline
  private readonly scales: Float64Array
  private readonly weight: number

  /** `curvatures` are those of the misfit by each row's breath. */
  constructor({ profiles, shape }: Level, course: Course, curvatures: Float64Array) {
    this.course = course
    this.count = course.knots.length
    this.spline = new Spline(
      Float64Array.from(profiles, (p) => course.clock[p]),
      this.count - 3,
    )
    this.weight = SIGNAL_STIFFNESS * product(shape)
    this.scales = this.spread(curvatures).map(
      (own) => (SIGNAL_CAUTION * own + 2 * this.weight) ** -0.5,
    )
  }

  /** The rows' breaths, from those at no step. */
  breathsAt(steps: Float64Array, first: Float64Array): Float64Array {
    const changes = this.scales.map((own, i) => own * steps[i])
    return first.map((breath, row) => breath + this.spline.at(changes, row))
  }

  courseAt(steps: Float64Array): Course {
    return {
      ...this.course,
      knots: this.course.knots.map((own, i) => own + this.scales[i] * steps[i]),
    }
  }

  /** From the misfit's slopes by the rows' breaths. Returns the cost of the signal's roughness. */
  writeGradient(steps: Float64Array, slopes: Float64Array, gradient: Float64Array): number {
    const own = Float32Array.from(this.spread(slopes))
    const cost = addStretchCost(
      Float32Array.from(this.courseAt(steps).knots),
      [this.count],
      this.weight,
      own,
    )
    gradient.set(own.map((slope, i) => slope * this.scales[i]))
    return cost
  }

  private spread(values: Float64Array): Float64Array {
    const knots = new Float64Array(this.count)
    values.forEach((value, row) => this.spline.spread(knots, row, value))
    return knots
  }
}
