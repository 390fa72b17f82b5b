import { multiply, type ComplexArray } from '../../numerics/complex.ts'
import { Fourier } from '../../numerics/fft/fourier.ts'
import { centred, type Span } from '../../numerics/fft/line-plan.ts'

/** Works on readouts as `bins` centred image columns, which is where EPI's errors are plain factors. */
export class ColumnFilter {
  private readonly forwards: Fourier
  private readonly backwards: Fourier

  constructor({ first, count }: Span, bins: number) {
    const [k, x] = [{ first, count }, centred(bins)]
    this.forwards = new Fourier([{ from: k, to: x, period: bins, sign: 1 }])
    this.backwards = new Fourier([{ from: x, to: k, period: bins, sign: -1, scale: 1 / bins }])
  }

  columns(row: ComplexArray): ComplexArray {
    return this.forwards.apply(row)
  }

  /** The circular convolution of a readout of `bins` samples that does what `apply` does. */
  kernelOf(factors: ComplexArray): ComplexArray {
    const impulse = new Float32Array(factors.length)
    impulse[0] = 1
    this.apply(impulse, factors)
    return impulse
  }

  /** Multiplies each column of the readout by its complex factor, in place. */
  apply(row: ComplexArray, factors: ComplexArray): void {
    this.forwards.input().set(row)
    multiply(this.forwards.run(), factors, this.backwards.input())
    row.set(this.backwards.run())
  }
}
