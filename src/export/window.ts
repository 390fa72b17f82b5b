import { extent, quantile } from '../numerics/statistics.ts'
import { roundBelow } from './figure/ticks.ts'

/** The values at the two ends of a colour map. */
export type Window = readonly [low: number, high: number]

/** A few bright pixels, in a vessel or beside a coil, should not darken the whole picture. */
const UNCLIPPED_SHARE = 0.998
const MOST_SAMPLED = 100_000
/** A difference that needs more than this to be seen is rounding. */
const LARGEST_GAIN = 1e5

/** One window for all of the magnitude images, from 0 up. */
export function sharedWindow(...images: readonly ArrayLike<number>[]): Window {
  const tops = images.map((values) => {
    const count = Math.min(values.length, MOST_SAMPLED)
    const step = values.length / count
    const sampled = Float64Array.from({ length: count }, (_, i) => values[Math.floor(i * step)])
    return quantile(sampled, UNCLIPPED_SHARE) || extent(values)[1]
  })
  return [0, Math.max(...tops) || 1]
}

/** Whole numbers from 0 to `top`, across the window. */
export function toLevels(values: ArrayLike<number>, [low, high]: Window, top: number): Uint16Array {
  const levels = new Uint16Array(values.length)
  const gain = top / (high - low || 1)
  for (let i = 0; i < values.length; i++)
    levels[i] = Math.min(top, Math.max(0, (values[i] - low) * gain + 0.5))
  return levels
}

export function whiteOf(window: Window): number {
  return Math.max(...window.map(Math.abs))
}

/** The round factor by which absolute differences come closest to filling the images' window. */
export function differenceGain(window: Window, differences: readonly ArrayLike<number>[]): number {
  const changed = differences.filter((values) => extent(values)[1] > 0)
  const room = changed.length > 0 ? whiteOf(window) / sharedWindow(...changed)[1] : 1
  return roundBelow(Math.min(LARGEST_GAIN, Math.max(1, room)))
}
