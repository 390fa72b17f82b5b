// The navigators and breathing waveforms of a scan, which can serve as its trace.
import { range } from '../../numerics/statistics.ts'
import { echoSeries, type Stream } from '../own-traces.ts'
import { isUsable } from './choose.ts'
import type { RawScan } from './raw-scan.ts'
import { risingReader } from './read-record.ts'
import { keptSamples, KIND, recordsOfKind, type Records } from './records.ts'

/** True where the time stamps can order the records, whatever their unit. */
function isStamped({ ticks }: Records, list: readonly number[]): boolean {
  return (
    ticks[list[list.length - 1]] > ticks[list[0]] &&
    list.every((r, i) => i === 0 || ticks[r] >= ticks[list[i - 1]])
  )
}

export function navigatorStreams(raw: RawScan, image: number[]): Stream[] {
  const { records, header } = raw
  const { samples, coils, ticks, space, slice, echo, reversed } = records
  const echoes = recordsOfKind(records, KIND.navigator)
    .filter((r) => isUsable(raw, r) && keptSamples(records, r) > samples[r] / 2)
    .map((r) => ({ r, samples: samples[r] }))
  const labelsOf = ({ r }: { r: number }): unknown[] => [
    [space, slice, echo, coils, records.discardBefore, records.discardAfter, reversed].map(
      (column) => column[r],
    ),
    header.navigatorDirectionOf?.(r).map((cosine) => Math.round(10 * cosine)),
  ]
  return echoSeries(echoes, labelsOf).map((found) => ({
    kind: 'navigator',
    load() {
      const series = found.map(({ r }) => r)
      const hasStamps = isStamped(records, series) && isStamped(records, image)
      const clockOf = (r: number): number => (hasStamps ? ticks[r] : r)
      const read = risingReader(raw)
      return {
        kind: 'navigator',
        clock: series.map(clockOf),
        profileClock: image.map(clockOf),
        read: (n) => range(coils[series[0]]).map((coil) => read(series[n], coil)),
        fovMm: projectionMm(raw, series[0], image[0]),
        direction: header.navigatorDirectionOf?.(series[0]),
      }
    },
  }))
}

/** Known if the echo has an encoding space of its own, or is read out just as the image is. */
function projectionMm({ records, header }: RawScan, r: number, like: number): number | undefined {
  const { space, samples, dwellS } = records
  const isDescribed =
    space[r] !== space[like] ||
    (samples[r] === samples[like] &&
      Object.is(dwellS[r], dwellS[like]) &&
      header.path === 'cartesian')
  const own = isDescribed ? header.spaces.at(space[r]) : undefined
  return (own?.fovMm && own.fovMm[0] * (own.axes[0].oversampling ?? 1)) || undefined
}

/** Only time stamps tie a waveform to the profiles, which last `spanS` from the first to the last. */
export function breathingStreams(
  { records, header }: RawScan,
  image: number[],
  spanS: number,
): Stream[] {
  if (!header.breathing || !isStamped(records, image)) return []
  return header.breathing.map((read) => ({
    kind: 'waveform',
    async load() {
      const profileClock = image.map((r) => records.ticks[r])
      const tickS = header.tickS ?? spanS / (profileClock[image.length - 1] - profileClock[0])
      const { ticks, values } = await read(tickS)
      return { kind: 'waveform', clock: ticks, profileClock, values }
    },
  }))
}
