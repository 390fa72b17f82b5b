import { dot, scale, type ComplexArray } from '../complex.ts'
import { createRandom } from '../random.ts'
import type { LinearMap } from './conjugate-gradient.ts'
import { denoiser } from './denoiser.ts'

/**
 * Chosen few, as each step costs a transform both ways. A margin covers what they fall short by.
 */
const POWER_STEPS = 8

/**
 * Minimises ½·xᴴ·normal(x) − Re(xᴴ·rhs) + λ·TV(x) by FISTA (Beck and Teboulle, 2009), yielding x
 * after each step. `weigh` gives λ from the estimate with the data's residual put back.
 */
export function* totalVariation(
  normal: LinearMap,
  rhs: ComplexArray,
  shape: readonly number[],
  lipschitz: number,
  weigh: (noisy: ComplexArray, step: number) => number,
): Generator<ComplexArray> {
  const denoise = denoiser(shape)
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

/**
 * Estimates the operator's largest eigenvalue L, which limits a gradient step to 1/L. Power
 * iteration, x ← A·x/|x|, nears L from below, so a margin of 15% is added.
 */
export function lipschitzBound(normal: LinearMap, pixels: number): number {
  const random = createRandom(1)
  let x: ComplexArray = new Float32Array(2 * pixels).map(() => random.normal())
  let growth = 1
  for (let step = 0; step < POWER_STEPS && growth > 0; step++) {
    x = normal(scale(x, 1 / Math.sqrt(dot(x, x))))
    growth = Math.sqrt(dot(x, x))
  }
  return 1.15 * growth || 1
}
