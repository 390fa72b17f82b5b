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
  const copy = new Float64Array(values)
  const at = share * (copy.length - 1),
    below = Math.floor(at)
  const low = select(copy, below)
  return low + (at - below) * (select(copy, Math.ceil(at)) - low)
}

/** What would lie at `rank` if the values were sorted, by Hoare's (1961) partitions, in place. */
function select(values: Float64Array, rank: number): number {
  let [low, high] = [0, values.length - 1]
  // A few values, NaN, or an order that defeats the choice of pivots are left to the sort.
  for (let rounds = values.includes(NaN) ? 0 : 64; rounds > 0 && high - low > 16; rounds--) {
    const pivot = values[(low + high) >>> 1]
    let [i, j] = [low, high]
    while (i <= j) {
      while (values[i] < pivot) i++
      while (values[j] > pivot) j--
      if (i > j) break
      const swapped = values[i]
      values[i++] = values[j]
      values[j--] = swapped
    }
    if (rank <= j) high = j
    else if (rank >= i) low = i
    else return values[rank]
  }
  return values.subarray(low, high + 1).sort()[rank - low]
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
  const numbers: number[] = []
  for (let i = 0; i + 1 <= count; i++) numbers.push(i)
  return numbers
}
