// Joins the rows of a .list, one for each channel, into profiles.
import { checkBytes } from '../../scan/limits.ts'
import type { Run } from './list-rows.ts'
import type { ListText } from './list-text.ts'

export interface JoinedRows {
  /** The first run of each profile. */
  readouts: Run[]
  /** The scanner's number for each coil. */
  channels: number[]
  /** In bytes, as [profile, coil]; NaN where the .list lacks the row. */
  offsets: Float64Array
  isComplete: boolean
}

/** However the channels are interleaved, a row joins the last profile with its labels, if that lacks it. */
export function joinChannels(list: ListText, runs: readonly Run[]): JoinedRows {
  const channels = channelsIn(list, runs)
  const coils = channels.length
  const readouts: Run[] = []
  const unfinished = new Map<string, { profile: number; held: number[] }>()
  const profileOfRun = runs.map((run) => {
    if (run.rows === coils) return readouts.push(run) - 1
    const { mix, dyn, card, echo, loca, extr1, extr2, ky, kz, aver, samples } = run
    const key = [mix, dyn, card, echo, loca, extr1, extr2, ky, kz, aver, samples].join()
    const own = list.channels.subarray(run.firstRow, run.firstRow + run.rows)
    const last = unfinished.get(key)
    const joined =
      last && !own.some((channel) => last.held.includes(channel))
        ? last
        : { profile: readouts.push(run) - 1, held: [] as number[] }
    for (const channel of own) joined.held.push(channel)
    if (joined.held.length < coils) unfinished.set(key, joined)
    else unfinished.delete(key)
    return joined.profile
  })
  checkBytes(`The profiles of ${list.name}`, 8 * readouts.length * coils)
  const [{ firstRow: start }] = runs
  // As a rule the rows already are that table.
  if (runs.every(({ firstRow, rows }, i) => rows === coils && firstRow === start + i * coils))
    return {
      readouts,
      channels,
      offsets: list.offsets.subarray(start, start + runs.length * coils),
      isComplete: true,
    }
  const offsets = new Float64Array(readouts.length * coils).fill(NaN)
  runs.forEach(({ firstRow, rows }, i) => {
    for (let row = firstRow; row < firstRow + rows; row++)
      offsets[
        profileOfRun[i] * coils +
          (rows === coils ? row - firstRow : channels.indexOf(list.channels[row]))
      ] = list.offsets[row]
  })
  return { readouts, channels, offsets, isComplete: !offsets.includes(NaN) }
}

function channelsIn({ channels }: ListText, runs: readonly Run[]): number[] {
  const isUsed = new Uint8Array(2 ** 16)
  for (let i = 0; i < runs.length; i++) {
    const { firstRow, rows } = runs[i]
    for (let row = firstRow; row < firstRow + rows; row++) isUsed[channels[row]] = 1
  }
  const used = []
  for (let channel = isUsed.indexOf(1); channel >= 0; channel = isUsed.indexOf(1, channel + 1))
    used.push(channel)
  return used
}
