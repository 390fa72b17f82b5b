// Neither export states a navigator's field of view or its direction, and their order is the only clock.
import { range } from '../../numerics/statistics.ts'
import type { ByteSource } from '../../scan/files.ts'
import { damaged } from '../damaged.ts'
import { echoSeries, type Stream } from '../own-traces.ts'
import { readVector } from './data-file.ts'
import { labelReader, type LabExport } from './lab-export.ts'
import { CONTROL, type Label } from './lab-labels.ts'
import { joinChannels } from './list-profiles.ts'
import type { Run } from './list-rows.ts'
import type { ListText } from './list-text.ts'
import type { ScannerLabels } from './readouts.ts'

function labelsOf({ mix, loca, echo, reversed }: ScannerLabels): unknown[] {
  return [mix, loca, echo, reversed]
}

export function listNavigators(
  list: ListText,
  data: ByteSource | undefined,
  readouts: readonly Run[],
): Stream[] {
  const runs = list.runs.filter(({ type }) => type === 'NAV')
  if (runs.length === 0 || !data) return []
  const { readouts: joined, channels, offsets } = joinChannels(list, runs)
  const echoes = joined
    .map((run, i) => ({
      ...run,
      offsets: Array.from(offsets.subarray(i * channels.length, (i + 1) * channels.length)),
    }))
    .filter(({ offsets: own, samples }) => own.every((at) => at + 8 * samples <= data.size))
  return echoSeries(echoes, labelsOf).map((series) => ({
    kind: 'navigator',
    load: () => ({
      kind: 'navigator',
      clock: series.map(({ firstRow }) => firstRow),
      profileClock: readouts.map(({ firstRow }) => firstRow),
      read: (echo) =>
        series[echo].offsets.map((offset) => {
          const values = readVector(data, offset, series[echo].samples)
          if (!values) throw damaged(data.name, `its navigator echo ${echo} is not finite`)
          return values
        }),
    }),
  }))
}

export function labNavigators(source: LabExport, readouts: readonly Label[]): Stream[] {
  const echoes = source.labels.filter(
    ({ control, samples, offset, storedBytes }) =>
      control === CONTROL.navigator &&
      Number.isInteger(samples) &&
      offset + storedBytes <= source.raw.size,
  )
  return echoSeries(echoes, labelsOf).map((series) => ({
    kind: 'navigator',
    load() {
      const read = labelReader(source, series)
      const places = new Map(source.labels.map((label, i) => [label, i]))
      const clockOf = (label: Label): number => places.get(label) ?? 0
      return {
        kind: 'navigator',
        clock: series.map(clockOf),
        profileClock: readouts.map(clockOf),
        read: (echo) => range(source.coils).map((coil) => read(echo, coil)),
      }
    },
  }))
}
