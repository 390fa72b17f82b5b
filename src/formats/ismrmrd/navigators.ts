import { range } from '../../numerics/statistics.ts'
import { echoSeries, type Stream } from '../own-traces.ts'
import { elementsOf } from '../xml.ts'
import type { Acquisition } from './acquisitions.ts'
import { FLAG, flagMask } from './flags.ts'
import { parseHeader } from './header.ts'
import type { Imaging } from './labelled.ts'
import { AS_STORED, isReversed } from './readouts.ts'

/** True where the time stamps can order the records, whatever their unit. */
export function isStamped(records: readonly Acquisition[]): boolean {
  return (
    records[records.length - 1].ticks > records[0].ticks &&
    records.every(({ ticks }, i) => i === 0 || ticks >= records[i - 1].ticks)
  )
}

/** Straight navigator echoes. An orbital or spiral one is no projection. */
export function navigatorStreams({ all, acquisitions }: Imaging, xml: string): Stream[] {
  const echoes = all.filter(
    (record) =>
      record.flags & flagMask(FLAG.navigator) &&
      record.dimensions < 2 &&
      record.coils > 0 &&
      AS_STORED.spanOf(record).count > record.samples / 2,
  )
  return echoSeries(echoes, (echo) => [
    echo.encoding,
    echo.slice,
    echo.contrast,
    echo.coils,
    echo.discardBefore,
    echo.discardAfter,
    isReversed(echo),
    echo.pose[1].map((cosine) => Math.round(10 * cosine)),
  ]).map((series) => ({
    kind: 'navigator',
    load() {
      const places = new Map(all.map((record, i) => [record, i]))
      const hasStamps = isStamped(series) && isStamped(acquisitions)
      const clockOf = (record: Acquisition): number =>
        hasStamps ? record.ticks : (places.get(record) ?? 0)
      const [first] = series
      return {
        kind: 'navigator',
        clock: series.map(clockOf),
        profileClock: acquisitions.map(clockOf),
        read: (echo) => range(first.coils).map((coil) => AS_STORED.read(series[echo], coil)),
        fovMm: fovOf(first, acquisitions[0], xml),
        direction: first.pose[1],
      }
    },
  }))
}

/** Known if the echo has an encoding space of its own, or is read out just as the image is. */
function fovOf(echo: Acquisition, image: Acquisition, xml: string): number | undefined {
  const isDescribed =
    echo.encoding === image.encoding
      ? echo.samples === image.samples && echo.dwellUs === image.dwellUs && image.dimensions < 2
      : echo.encoding < elementsOf(xml, 'encoding').length
  return (isDescribed && parseHeader(xml, echo.encoding).encoded.fovMm[0]) || undefined
}
