// T for a displacement field: (T·x)(r) = x(r − breath·u(r)), as a slide along each axis in turn.
import type { ComplexArray } from '../numerics/complex.ts'
import type { Workspace } from '../numerics/kernels/workspace.ts'
import { product, range, sum } from '../numerics/statistics.ts'
import type { Vec3 } from '../scan/scan.ts'
import { identity, type Operator } from './operator.ts'

/** As in the kernels. */
const [TAPS, PHASES] = [8, 256]
/** The window's half-width in pixels. It passes up to 0.3 cycles per pixel within 1%. */
const WINDOW = 4.5

let tables: Float32Array[] | undefined

interface Slide {
  axis: number
  /** The address of u along the axis, in pixels. */
  shifts: number
  sizes: [outer: number, length: number, inner: number]
}

/** Each slide interpolates by a windowed sinc, and the adjoint is its exact transpose (Batchelor et al., 2005). */
export class Warp {
  private readonly space: Workspace
  private readonly count: number
  private readonly slides: Slide[]
  private readonly taps: number
  private readonly tapSlopes: number
  private readonly result: number

  /** Only `axes` may move. */
  constructor(space: Workspace, shape: Vec3, axes: readonly number[]) {
    this.space = space
    this.count = product(shape)
    this.slides = axes.map((axis) => ({
      axis,
      shifts: space.allocate(4 * this.count),
      sizes: [product(shape.slice(axis + 1)), shape[axis], product(shape.slice(0, axis))],
    }))
    tables ??= [tableOf(tapsAt), tableOf(tapSlopesAt)]
    this.taps = space.store(tables[0])
    this.tapSlopes = space.store(tables[1])
    this.result = space.buffer('warped', 8 * this.count)
  }

  setShifts(axis: number, shiftsPx: Float32Array): void {
    const slide = this.slides.find((own) => own.axis === axis)
    if (slide) this.space.floats(slide.shifts, this.count).set(shiftsPx)
  }

  at(breath: number): Operator {
    const { space, count, result, slides, taps } = this
    if (breath === 0 || slides.length === 0) return identity(count)
    const applying =
      (kernel: 'slideLines' | 'spreadLines', order: Slide[]) =>
      (values: ComplexArray): ComplexArray => {
        const source = space.addressOf(values, result)
        order.forEach(({ shifts, sizes }, n) =>
          space.kernels[kernel](n === 0 ? source : result, result, shifts, breath, taps, ...sizes),
        )
        return space.floats(result, 2 * count)
      }
    return {
      inputs: count,
      outputs: count,
      forward: applying('slideLines', slides),
      adjoint: applying('spreadLines', slides.toReversed()),
    }
  }

  /** T·x at addresses: `stages[0]` holds x, and each slide writes to the next. */
  slideThrough(breath: number, stages: readonly number[]): void {
    this.slides.forEach(({ shifts, sizes }, n) =>
      this.space.kernels.slideLines(stages[n], stages[n + 1], shifts, breath, this.taps, ...sizes),
    )
  }

  /** Turns `pulls` g into Tᴴ·g, and adds ∂Re⟨g, T·x⟩/∂u to each slide's `slopes`. */
  pullBack(
    breath: number,
    stages: readonly number[],
    pulls: number,
    slopes: readonly number[],
  ): void {
    const { kernels } = this.space
    for (const n of range(this.slides.length).reverse()) {
      const { shifts, sizes } = this.slides[n]
      kernels.slideLines(stages[n], this.result, shifts, breath, this.tapSlopes, ...sizes)
      kernels.addRealProducts(this.result, pulls, -breath, slopes[n], this.count)
      kernels.spreadLines(pulls, pulls, shifts, breath, this.taps, ...sizes)
    }
  }
}

function tapsAt(fraction: number): number[] {
  const taps = range(TAPS).map((n) => {
    const rad = Math.PI * (n - (TAPS / 2 - 1) - fraction)
    return (rad === 0 ? 1 : Math.sin(rad) / rad) * Math.cos(rad / (2 * WINDOW)) ** 2
  })
  const total = sum(taps)
  return taps.map((tap) => tap / total)
}

function tapSlopesAt(fraction: number): number[] {
  const [before, after] = [-1e-4, 1e-4].map((step) => tapsAt(fraction + step))
  return after.map((tap, n) => (tap - before[n]) / 2e-4)
}

function tableOf(taps: (fraction: number) => number[]): Float32Array {
  return Float32Array.from(
    range(PHASES).flatMap((phase) => taps(phase / PHASES).flatMap((tap) => [tap, tap])),
  )
}
