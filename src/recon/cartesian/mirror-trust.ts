import type { ComplexArray } from '../../numerics/complex.ts'
import { clamp, median } from '../../numerics/statistics.ts'

/**
 * A check counts if its power is this many times the median. Chosen: noise gets there once in 2³⁰.
 */
const ABOVE_NOISE = 30
/**
 * With fewer checks the mirrors are trusted in full. Chosen, so that a few points cannot decide.
 */
const FEWEST_CHECKS = 50
/**
 * From this agreement on, a fill is not held back. Chosen to leave room for noise and fine phase.
 */
const FULL_TRUST = 0.7
/** About this many points give the median power. Chosen to keep the sorting quick. */
const MOST_SAMPLED = 5000

/**
 * Where a point and its mirror were both measured, one can be checked against the other. If the
 * image's phase is not smooth they disagree, and a full fill adds more error than it removes.
 * `averaged` holds the mean of each point and what its mirror predicts. Returns 0 to 1. With p the
 * prediction and y the measurement:
 *
 *     trust = Re Σ conj(p)·y / Σ |p|² / FULL_TRUST
 */
export function trustInMirrors(
  measured: ComplexArray,
  averaged: ComplexArray,
  isCheck: (point: number) => boolean,
): number {
  const predicted = (i: number): number => 2 * averaged[i] - measured[i]
  const powerAt = (point: number): number =>
    predicted(2 * point) ** 2 + predicted(2 * point + 1) ** 2
  const points = measured.length / 2
  const sampled: number[] = []
  for (let point = 0; point < points; point += 1 + 2 * Math.floor(points / MOST_SAMPLED / 2))
    if (isCheck(point)) sampled.push(powerAt(point))
  const floor = ABOVE_NOISE * median(sampled)
  let [agreement, power, checks] = [0, 0, 0]
  for (let point = 0; point < points; point++) {
    if (!(isCheck(point) && powerAt(point) > floor)) continue
    agreement +=
      predicted(2 * point) * measured[2 * point] +
      predicted(2 * point + 1) * measured[2 * point + 1]
    power += powerAt(point)
    checks++
  }
  return checks < FEWEST_CHECKS ? 1 : clamp(agreement / power / FULL_TRUST, 0, 1)
}
