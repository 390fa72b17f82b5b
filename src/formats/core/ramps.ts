// The kx of samples that lie unevenly along a straight readout.
import type { ComplexArray } from '../../numerics/complex.ts'
import { clamp, extent, range } from '../../numerics/statistics.ts'
import type { Ramps } from './header.ts'
import type { RawScan } from './raw-scan.ts'

/** Positions that stray less than this share of a step from even ones are even. */
const EVEN = 0.02

/** The gradient's area at each sample, from the middle of the window, which spans `size` steps. */
export function rampPositions(ramps: Ramps, samples: number, size: number): number[] {
  const { rampUp, flatTop, rampDown, delay, duration, isSine } = ramps
  const rising = (time: number, length: number): number => {
    const share = length > 0 ? clamp(time / length, 0, 1) : 0
    return (
      length * (isSine ? (1 - Math.cos((share * Math.PI) / 2)) / (Math.PI / 2) : share ** 2 / 2)
    )
  }
  const area = (time: number): number =>
    rising(time, rampUp) +
    clamp(time - rampUp, 0, flatTop) -
    rising(rampUp + flatTop + rampDown - time, rampDown)
  const [start, middle, end] = [0, 0.5, 1].map((share) => area(delay + share * duration))
  return range(samples).map(
    (n) => (size * (area(delay + ((n + 0.5) * duration) / samples) - middle)) / (end - start),
  )
}

/**
 * A receiver moves the slice by a constant frequency, which suits the flat top alone. The factors
 * exp(2πi·offCentre·(kx at a constant gradient − kx)) put the ramps right.
 */
export function lagsOf(positions: readonly number[]): (offCentre: number) => ComplexArray {
  const middle = positions.length >> 1
  const step = positions[middle] - positions[middle - 1]
  const known = new Map<number, ComplexArray>()
  return (offCentre) => {
    const factors =
      known.get(offCentre) ??
      Float32Array.from(
        positions.flatMap((k, n) => {
          const angleRad = 2 * Math.PI * offCentre * (positions[middle] + (n - middle) * step - k)
          return [Math.cos(angleRad), Math.sin(angleRad)]
        }),
      )
    known.set(offCentre, factors)
    return factors
  }
}

/**
 * A record's stored kx in steps of a grid of `size`, rising, unless they are even. Whatever their
 * unit, the grid is taken to reach as far as they do.
 */
export function storedPositions(raw: RawScan, r: number, size: number): number[] | undefined {
  const { samples, discardBefore, discardAfter } = raw.records
  const points = raw.trajectory?.kind === 'stored' ? raw.trajectory.pointsOf(r) : []
  const width = points.length / samples[r]
  const kx = range(samples[r] - discardAfter[r])
    .slice(discardBefore[r])
    .map((n) => points[n * width])
    .sort((a, b) => a - b)
  if (width < 1 || kx.length < 3) return undefined
  const [low, high] = extent(kx)
  const step = (high - low) / (kx.length - 1)
  if (!(low < 0 && high > 0) || kx.every((k, n) => Math.abs(k - low - n * step) < EVEN * step))
    return undefined
  const reach = Math.max(-low, high)
  const edge = [0.5, Math.PI, size / 2].find((known) => Math.abs(reach / known - 0.95) < 0.1)
  return kx.map((k) => (k * size) / 2 / (edge ?? reach))
}
