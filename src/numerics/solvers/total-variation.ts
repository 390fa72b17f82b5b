import { dot, scale, type ComplexArray } from '../complex.ts'
import { createRandom } from '../random.ts'
import { product } from '../statistics.ts'
import type { Operator } from './conjugate-gradient.ts'

const DUAL_STEPS = 4
const POWER_STEPS = 8

/**
 * Minimises ½·xᴴ·normal(x) − Re(xᴴ·rhs) + λ·TV(x) by FISTA (Beck and Teboulle, 2009), yielding x
 * after each step. `weigh` gives λ from the estimate with the data's residual put back.
 */
export function* totalVariation(
  normal: Operator,
  rhs: ComplexArray,
  shape: readonly number[],
  lipschitz: number,
  weigh: (noisy: ComplexArray, step: number) => number,
): Generator<ComplexArray> {
  const denoise = denoiser(shape.filter((length) => length > 1))
  let x: ComplexArray = rhs.slice()
  const ahead = rhs.slice()
  for (let step = 0, momentum = 1; ; step++) {
    const noisy = normal(ahead)
    for (let i = 0; i < x.length; i++) {
      const descent = rhs[i] - noisy[i]
      noisy[i] = ahead[i] + descent
      ahead[i] += descent / lipschitz
    }
    const next = denoise(ahead, weigh(noisy, step) / lipschitz)
    const nextMomentum = (1 + Math.sqrt(1 + 4 * momentum ** 2)) / 2
    const carry = (momentum - 1) / nextMomentum
    for (let i = 0; i < x.length; i++) ahead[i] = next[i] + carry * (next[i] - x[i])
    x = next
    momentum = nextMomentum
    yield x
  }
}

/** A bound on the operator's largest eigenvalue, by power iteration with a margin. */
export function lipschitzBound(normal: Operator, pixels: number): number {
  const random = createRandom(1)
  let x: ComplexArray = new Float32Array(2 * pixels).map(() => random.normal())
  let growth = 1
  for (let step = 0; step < POWER_STEPS && growth > 0; step++) {
    x = normal(scale(x, 1 / Math.sqrt(dot(x, x))))
    growth = Math.sqrt(dot(x, x))
  }
  return 1.15 * growth || 1
}

/** Projected gradient on the dual (Chambolle, 2005), which carries on from call to call. */
function denoiser(shape: readonly number[]): (noisy: ComplexArray, weight: number) => ComplexArray {
  const length = 2 * product(shape)
  const axes = shape.map((size, axis) => {
    const stride = 2 * product(shape.slice(0, axis))
    return { stride, run: stride * size, dual: new Float32Array(length) }
  })
  const squares = new Float32Array(length / 2)
  const primal = (noisy: ComplexArray, weight: number, x: ComplexArray): ComplexArray => {
    x.set(noisy)
    for (const { stride, dual } of axes) {
      for (let i = 0; i < stride; i++) x[i] += weight * dual[i]
      for (let i = stride; i < length; i++) x[i] += weight * (dual[i] - dual[i - stride])
    }
    return x
  }
  const ascend = (x: ComplexArray, rate: number): void => {
    squares.fill(0)
    for (const { stride, run, dual } of axes) {
      for (let start = 0; start < length; start += run) {
        for (let i = start; i < start + run - stride; i += 2) {
          const re = (dual[i] += rate * (x[i + stride] - x[i]))
          const im = (dual[i + 1] += rate * (x[i + stride + 1] - x[i + 1]))
          squares[i >> 1] += re * re + im * im
        }
      }
    }
    for (let i = 0; i < squares.length; i++)
      squares[i] = squares[i] > 1 ? 1 / Math.sqrt(squares[i]) : 1
    for (const { dual } of axes) for (let i = 0; i < length; i++) dual[i] *= squares[i >> 1]
  }
  return (noisy, weight) => {
    const x = new Float32Array(length)
    for (let step = 0; step < DUAL_STEPS && weight > 0; step++)
      ascend(primal(noisy, weight, x), 0.49 / (axes.length * weight))
    return primal(noisy, weight, x)
  }
}
