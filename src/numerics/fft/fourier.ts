import type { ComplexArray } from '../complex.ts'
import { Workspace } from '../kernels/workspace.ts'
import { product, range } from '../statistics.ts'
import { centred, planLine, type LineTransform } from './line-plan.ts'

/** A transform along an axis, or the length of an axis that is left as it is. */
export type AxisStep = LineTransform | number

interface Stage {
  plan: number
  outer: number
  inner: number
}

/**
 * A separable Fourier transform of a complex array, whose axes are listed fastest first. It applies
 * one `LineTransform` along each axis in turn, by the fast Fourier transform (Cooley and Tukey,
 * 1965). Plan it once, and run it on any number of arrays.
 */
export class Fourier {
  private readonly space: Workspace
  private readonly stages: Stage[] = []
  private readonly address: number
  private readonly inputCount: number
  private readonly outputCount: number

  /** It works in place: at `shared.address` if given, which needs room for its input and output. */
  constructor(axes: readonly AxisStep[], shared?: { space: Workspace; address?: number }) {
    this.space = shared?.space ?? new Workspace()
    const shape = axes.map((axis) => (typeof axis === 'number' ? axis : axis.from.count))
    this.inputCount = product(shape)
    // Cropping first and padding last keeps the intermediate arrays small.
    const growth = (axis: AxisStep): number =>
      typeof axis === 'number' ? 1 : axis.to.count / axis.from.count
    const grows = product(axes.map(growth)) > 1
    const order = range(axes.length).sort(
      (a, b) => growth(axes[a]) - growth(axes[b]) || (grows ? b - a : a - b),
    )
    for (const index of order) {
      const axis = axes[index]
      if (typeof axis === 'number') continue
      shape[index] = axis.to.count
      this.stages.push({
        plan: planLine(this.space, axis),
        outer: product(shape.slice(index + 1)),
        inner: product(shape.slice(0, index)),
      })
    }
    this.outputCount = product(shape)
    this.address =
      shared?.address ?? this.space.allocate(8 * Math.max(this.inputCount, this.outputCount))
  }

  /** Where `run` takes its input from. Running overwrites it. */
  input(): ComplexArray {
    return this.space.floats(this.address, 2 * this.inputCount)
  }

  /** Transforms the input, or another array in its workspace, and returns a view of the result. */
  run(address = this.address): ComplexArray {
    for (const { plan, outer, inner } of this.stages)
      this.space.kernels.transformLines(plan, address, address, outer, inner)
    return this.space.floats(address, 2 * this.outputCount)
  }

  /** Transforms `values` into `out`, or into a new array. */
  apply(values: ComplexArray, out?: ComplexArray): ComplexArray {
    this.input().set(values)
    const result = this.run()
    if (!out) return result.slice()
    out.set(result)
    return out
  }
}

/** Image to k-space along one axis, both centred: s(k) = Σ m(x)·exp(−2πi·k·x/N). */
export function toKspace(count: number): AxisStep {
  return count === 1 ? 1 : { from: centred(count), to: centred(count), period: count, sign: -1 }
}

/** K-space to image along one axis, both centred: m(x) = (1/N)·Σ s(k)·exp(+2πi·k·x/N). */
export function toImage(count: number): AxisStep {
  return count === 1
    ? 1
    : { from: centred(count), to: centred(count), period: count, sign: 1, scale: 1 / count }
}
