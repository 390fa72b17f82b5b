/** A recording of position, or of something that follows it, such as a breathing belt. */
export interface Trace {
  name: string
  unit: 'mm' | 'cm'
  /** Rising, on the recorder's own clock. */
  timesS: number[]
  values: number[]
  /** True for a breathing belt, whose values follow the position but are not lengths. */
  isBelt?: boolean
  /** When the scan began or ended, on the trace's clock, where the file marks it. */
  scanStartS?: number
  scanEndS?: number
}

export const MM_PER_UNIT = { mm: 1, cm: 10 } as const

/** Interpolates linearly, and holds the first and last values beyond the ends. */
export function traceAt(
  { timesS, values }: Pick<Trace, 'timesS' | 'values'>,
  timeS: number,
): number {
  let low = 0,
    high = timesS.length - 1
  if (timeS <= timesS[low]) return values[low]
  if (timeS >= timesS[high]) return values[high]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (timesS[middle] <= timeS) low = middle
    else high = middle
  }
  return (
    values[low] +
    ((values[high] - values[low]) * (timeS - timesS[low])) / (timesS[high] - timesS[low])
  )
}
