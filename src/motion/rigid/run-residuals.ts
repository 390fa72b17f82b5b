// How badly the model explains each run, against the others.
import { pointsOfRows, type Equations } from '../../model/equations.ts'
import type { Linearised } from '../../model/joint-fit.ts'
import type { ComplexArray } from '../../numerics/complex.ts'
import { median, range, sum } from '../../numerics/statistics.ts'

/**
 * The rings out to the grid's edge, narrower near the centre. Chosen few, so that each has a steady
 * median.
 */
const RINGS = 8

/**
 * The mean of |r|² over a run's samples, each against the median in its ring of k-space, since a model
 * errs most where the signal is strong. 1 is usual, also for a run that the level does not reach.
 */
export function runResiduals(
  fits: readonly Linearised[],
  images: readonly Equations[],
  left: readonly ComplexArray[],
  runs: number,
): number[] {
  const [totals, counts] = [0, 1].map(() => range(runs).fill(0))
  images.forEach((image, n) => {
    const { starts, stateOf, weights } = image
    const powers = samplePowers(fits[n], image, left[n])
    const { dimensions, coordinates } = pointsOfRows(image, Uint32Array.from(stateOf.keys()))
    const ringOf = (i: number): number => {
      let square = 0
      for (let at = dimensions * i; at < dimensions * (i + 1); at++) square += coordinates[at] ** 2
      return Math.floor(RINGS * (4 * square) ** 0.25)
    }
    const used = range(weights.length).filter((i) => weights[i] > 0 && powers[i] > 0)
    const ratios = new Float32Array(weights.length)
    for (const members of Map.groupBy(used, ringOf).values()) {
      const usual = median(members.map((i) => powers[i]))
      for (const i of members) ratios[i] = powers[i] / usual
    }
    stateOf.forEach((run, row) => {
      for (let i = starts[row]; i < starts[row + 1]; i++) {
        totals[run] += ratios[i]
        counts[run] += Number(ratios[i] > 0)
      }
    })
  })
  const means = totals.map((total, run) => total / counts[run])
  const usual = median(means.filter(Number.isFinite))
  return means.map((value) => value / usual || 1)
}

/**
 * What the weighted misfit Σ w·|r|² would be if every sample erred as the median one does. That
 * measures the noise, since a model's errors gather in the few strong samples. The median of a χ²
 * with 2n degrees of freedom is about 1 − 1/(3n) of its mean, which is divided out.
 */
export function typicalPower(fit: Linearised, image: Equations, left: ComplexArray): number {
  const { weights, coils } = image
  const powers = samplePowers(fit, image, left)
  const usual = median(powers.filter((_, i) => weights[i] > 0))
  return (usual * sum(weights)) / (1 - 1 / (3 * Math.max(1, coils.length - 1)))
}

/** Σ over the coils of |r|² without its weight, in the order of the equations. */
function samplePowers(
  { parts }: Linearised,
  { starts, coils, weights }: Equations,
  residual: ComplexArray,
): Float32Array {
  const powers = new Float32Array(weights.length)
  let at = 0
  for (const { rows } of parts)
    for (let coil = 0; coil < coils.length; coil++)
      for (const row of rows)
        for (let i = starts[row]; i < starts[row + 1]; i++, at += 2)
          powers[i] += residual[at] ** 2 + residual[at + 1] ** 2
  return powers.map((power, i) => power / weights[i])
}
