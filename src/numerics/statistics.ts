/** The total Σ xᵢ, added up in float64. */
export function sum(values: ArrayLike<number>): number {
  let total = 0
  for (let i = 0; i < values.length; i++) total += values[i]
  return total
}

/** The arithmetic mean Σ xᵢ / n. It is NaN for no values. */
export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length
}

/** The product Π xᵢ, such as the number of pixels in a shape. It is 1 for no values. */
export function product(values: readonly number[]): number {
  return values.reduce((a, b) => a * b, 1)
}

/** The least and the greatest value, ignoring NaN. */
export function extent(values: ArrayLike<number>): [min: number, max: number] {
  let min = Infinity,
    max = -Infinity
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i]
    if (values[i] > max) max = values[i]
  }
  return [min, max]
}

/** Where the greatest value stands (arg max). Of equal values, the first counts. */
export function indexOfLargest(values: ArrayLike<number>): number {
  let best = 0
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i
  return best
}

/**
 * The value below which a `share` (0 to 1) of the values lie. It interpolates the sorted values
 * linearly at index share·(n − 1), which is definition 7 of Hyndman and Fan (1996).
 */
export function quantile(values: ArrayLike<number>, share: number): number {
  const sorted = Float64Array.from(values).sort()
  const at = share * (sorted.length - 1),
    below = Math.floor(at)
  return sorted[below] + (at - below) * (sorted[Math.ceil(at)] - sorted[below])
}

/** The middle value in sorted order, or the mean of the middle two. */
export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5)
}

/** The typical size of the values: √(Σ xᵢ² / n). */
export function rootMeanSquare(values: ArrayLike<number>): number {
  let total = 0
  for (let i = 0; i < values.length; i++) total += values[i] ** 2
  return Math.sqrt(total / values.length)
}

/** The number nearest to `value` between `low` and `high`. */
export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value))
}

/** The remainder value − period·⌊value/period⌋, which unlike `%` is never negative. */
export function modulo(value: number, period: number): number {
  return ((value % period) + period) % period
}

/** The whole numbers 0, 1, …, count − 1. */
export function range(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i)
}
