// The rows of a .list that go to the core: the image's, the noise and the navigators.
import { KIND } from '../core/records.ts'
import { joinChannels, type JoinedRows } from './list-profiles.ts'
import type { Run } from './list-rows.ts'
import type { ListText } from './list-text.ts'
import type { Entry } from './philips-scan.ts'

type ListEntry = Entry & { labels: Run }

/** Each entry's `offset` is its first index in `offsets`. Profiles that are not in `whole` still took their time. */
export function listEntries(
  list: ListText,
  joined: JoinedRows,
  whole: readonly Run[],
): { entries: Entry[]; offsets: Float64Array } {
  const [{ mix }] = whole
  const kept = whole.length < joined.readouts.length ? new Set(whole) : undefined
  const echoes = list.runs.filter(({ type }) => type === 'NAV')
  const parts: [JoinedRows | undefined, (run: Run) => number | undefined][] = [
    [
      joined,
      (run) => (!kept || kept.has(run) ? KIND.image : run.mix === mix ? KIND.rejected : undefined),
    ],
    [echoes.length > 0 ? joinChannels(list, echoes) : undefined, () => KIND.navigator],
    [noiseRows(list, joined.channels), () => KIND.noise],
  ]
  const entries: ListEntry[] = []
  const offsets = new Float64Array(parts.reduce((n, [rows]) => n + (rows?.offsets.length ?? 0), 0))
  let start = 0
  for (const [rows, kindOf] of parts) {
    if (!rows) continue
    const coils = rows.channels.length
    rows.readouts.forEach((labels, i) => {
      const kind = kindOf(labels)
      if (kind !== undefined) entries.push({ kind, coils, offset: start + i * coils, labels })
    })
    offsets.set(rows.offsets, start)
    start += rows.offsets.length
  }
  // Only navigators need their place among the profiles.
  if (echoes.length > 0) entries.sort((a, b) => a.labels.firstRow - b.labels.firstRow)
  return { entries, offsets }
}

/** The first noise vector of each channel, as one readout. */
function noiseRows(list: ListText, channels: number[]): JoinedRows | undefined {
  const runs = list.runs.filter(({ type }) => type === 'NOI')
  if (runs.length === 0) return undefined
  const samples = runs.reduce((fewest, run) => Math.min(fewest, run.samples), Infinity)
  const firsts = new Map<number, number>()
  for (const { firstRow, rows } of runs.toReversed())
    for (let row = firstRow; row < firstRow + rows; row++)
      firsts.set(list.channels[row], list.offsets[row])
  const offsets = Float64Array.from(channels, (channel) => firsts.get(channel) ?? NaN)
  return { readouts: [{ ...runs[0], samples }], channels, offsets, isComplete: true }
}
