import { addPower, magnitude, type ComplexArray } from '../numerics/complex.ts'
import { mean } from '../numerics/statistics.ts'
import { collect } from '../work/task.ts'
import type { Combination } from './options.ts'
import { combineWithMaps, localMaps } from './adaptive.ts'

/**
 * One magnitude image from the coils' complex images, which arrive one at a time. `rss` is √(Σ
 * |mc|²), and `error-weighted` puts the `errorWeights` into that sum. `mean` is Σ |mc| over the
 * number of coils. `adaptive` is |Σ conj(Sc)·mc|, with the maps Sc of `localMaps`.
 */
export async function combineCoils(
  images: AsyncIterable<ComplexArray>,
  shape: readonly number[],
  combination: Exclude<Combination, 'none'>,
  stillWeights?: readonly number[],
): Promise<Float32Array> {
  if (combination === 'adaptive') {
    const all = await collect(images)
    return magnitude(combineWithMaps(all, localMaps(all, shape)))
  }
  if (combination === 'mean') return meanMagnitude(images)
  if (combination === 'rss' || stillWeights)
    return rootSumOfSquares(images, combination === 'rss' ? undefined : stillWeights)
  const all = await collect(images)
  return rootSumOfSquares(all, await errorWeights(all))
}

/**
 * Combines the coils' images mc as √(Σ wc·|mc|²), with all wc = 1 by default (Roemer et al., 1990).
 */
export async function rootSumOfSquares(
  images: AsyncIterable<ComplexArray> | Iterable<ComplexArray>,
  weights?: readonly number[],
): Promise<Float32Array> {
  let power: Float64Array | undefined
  let coil = 0
  for await (const image of images)
    addPower((power ??= new Float64Array(image.length / 2)), image, weights?.[coil++] ?? 1)
  return rootsOf(power ?? new Float64Array(0))
}

/** Turns summed power into a magnitude image, by the square root of each pixel. */
export function rootsOf(power: Float64Array): Float32Array {
  const roots = new Float32Array(power.length)
  for (let i = 0; i < roots.length; i++) roots[i] = Math.sqrt(power[i])
  return roots
}

async function meanMagnitude(images: AsyncIterable<ComplexArray>): Promise<Float32Array> {
  let total: Float32Array | undefined
  let coils = 0
  for await (const image of images) {
    const sizes = magnitude(image)
    total = total?.map((value, i) => value + sizes[i]) ?? sizes
    coils++
  }
  return (total ?? new Float32Array(0)).map((value) => value / coils)
}

/**
 * Ranjbar (2016): 1/ε² for each coil, with ε² the mean squared difference of its magnitude from the
 * root sum of squares. The weights average 1, which keeps the intensity scale.
 */
export async function errorWeights(images: readonly ComplexArray[]): Promise<number[]> {
  const guess = await rootSumOfSquares(images)
  const errors = images.map((image) =>
    magnitude(image).reduce((total, value, i) => total + (value - guess[i]) ** 2, 0),
  )
  if (!errors.every((error) => error > 0)) return errors.map(() => 1)
  const inverses = errors.map((error) => 1 / error)
  return inverses.map((inverse) => inverse / mean(inverses))
}
