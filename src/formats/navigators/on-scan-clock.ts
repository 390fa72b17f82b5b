import { mean, range } from '../../numerics/statistics.ts'
import { traceAt, type Trace } from '../../scan/trace.ts'

type Series = Pick<Trace, 'timesS' | 'values'>

/**
 * Values on a clock of the file, put on the scan's. The profiles are on both, so the times between
 * them are interpolated, and those beyond them go on at the mean rate. Nothing if the scan takes no time.
 */
export function onScanClock(
  values: readonly number[],
  clock: readonly number[],
  profileClock: number[],
  profileTimesS: number[],
): Series | undefined {
  const last = profileClock.length - 1
  const rate = (profileTimesS[last] - profileTimesS[0]) / (profileClock[last] - profileClock[0])
  if (!(rate > 0 && rate < Infinity)) return undefined
  const link = { timesS: profileClock, values: profileTimesS }
  const timeOf = (tick: number): number =>
    traceAt(link, tick) +
    rate * (Math.min(0, tick - profileClock[0]) + Math.max(0, tick - profileClock[last]))
  const moments = [...Map.groupBy(range(values.length), (i) => timeOf(clock[i]))].sort(
    ([a], [b]) => a - b,
  )
  return {
    timesS: moments.map(([timeS]) => timeS),
    values: moments.map(([, members]) => mean(members.map((i) => values[i]))),
  }
}

/** A navigator speaks for the lines up to the next one, so the first and last reach the scan's ends. */
export function heldToEnds({ timesS, values }: Series, endS: number): Series {
  const gapS = timesS.reduce(
    (longest, timeS, i) => Math.max(longest, timeS - timesS[Math.max(0, i - 1)]),
    0,
  )
  const isNear = (missingS: number): boolean => missingS > 0 && missingS <= 2 * gapS
  const [early, late] = [timesS[0], endS - timesS[timesS.length - 1]].map(isNear)
  return {
    timesS: [...(early ? [0] : []), ...timesS, ...(late ? [endS] : [])],
    values: [...(early ? values.slice(0, 1) : []), ...values, ...(late ? values.slice(-1) : [])],
  }
}
