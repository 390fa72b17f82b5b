import type { ComplexArray } from '../complex.ts'

/** Sweeps along the chain in one call. Chosen small, as each call goes on from the last. */
const DUAL_STEPS = 2

/**
 * Minimises ½·Σ|xₛ − noisyₛ|² + Σ weightₛ·|xₛ₊₁ − xₛ|₁ over a chain of images, in place, by exact
 * steps on one link's dual at a time. Each call goes on from where the last one ended. The penalty
 * is the total variation from one motion state to the next, as in XD-GRASP (Feng et al., 2016).
 */
export function chainDenoiser(
  count: number,
  length: number,
): (images: ComplexArray[], weights: readonly number[]) => void {
  const duals = Array.from({ length: count - 1 }, () => new Float32Array(length))
  return (images, weights) => {
    duals.forEach((dual, link) => {
      const [before, after] = [images[link], images[link + 1]]
      for (let i = 0; i < length; i++) {
        before[i] += dual[i]
        after[i] -= dual[i]
      }
    })
    for (let step = 0; step < DUAL_STEPS; step++)
      duals.forEach((dual, link) => ascend(images[link], images[link + 1], dual, weights[link]))
  }
}

function ascend(
  before: ComplexArray,
  after: ComplexArray,
  dual: ComplexArray,
  weight: number,
): void {
  for (let i = 0; i < dual.length; i += 2) {
    const re = dual[i] + (after[i] - before[i]) / 2,
      im = dual[i + 1] + (after[i + 1] - before[i + 1]) / 2
    const size = Math.sqrt(re * re + im * im)
    const kept = size > weight ? weight / size : 1
    const stepRe = kept * re - dual[i],
      stepIm = kept * im - dual[i + 1]
    dual[i] += stepRe
    dual[i + 1] += stepIm
    before[i] += stepRe
    before[i + 1] += stepIm
    after[i] -= stepRe
    after[i + 1] -= stepIm
  }
}
