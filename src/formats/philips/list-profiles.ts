// Joins the rows of a .list, one for each channel, into profiles.
import { checkBytes } from '../../scan/limits.ts'
import type { Run } from './list-rows.ts'
import type { ListText } from './list-text.ts'

export interface JoinedRows {
  /** The first run of each profile. */
  readouts: Run[]
  /** The scanner's number for each coil. */
  channels: number[]
  /** As [profile, coil]; −1 where the .list lacks the row. */
  rows: Int32Array
}

/** However the channels are interleaved, a row joins the last profile with its labels, if that lacks it. */
export function joinChannels(
  { name, channels: channelOfRow }: ListText,
  runs: readonly Run[],
): JoinedRows {
  const seen = new Set<number>()
  for (const { firstRow, rows } of runs)
    for (let row = firstRow; row < firstRow + rows; row++) seen.add(channelOfRow[row])
  const channels = [...seen].sort((a, b) => a - b)
  const coils = channels.length
  const coilOf = new Map(channels.map((channel, coil) => [channel, coil]))
  const readouts: Run[] = []
  const unfinished = new Map<string, number[]>()
  const pieces = runs.map((run) => {
    if (run.rows === coils) return { run, profile: readouts.push(run) - 1 }
    const { mix, dyn, card, echo, loca, extr1, extr2, ky, kz, aver, samples } = run
    const key = [mix, dyn, card, echo, loca, extr1, extr2, ky, kz, aver, samples].join()
    const [profile, lastChannel] = unfinished.get(key) ?? [-1, Infinity]
    const joined = channelOfRow[run.firstRow] > lastChannel ? profile : readouts.push(run) - 1
    unfinished.set(key, [joined, channelOfRow[run.firstRow + run.rows - 1]])
    return { run, profile: joined }
  })
  checkBytes(`The profiles of ${name}`, 12 * readouts.length * coils)
  const rows = new Int32Array(readouts.length * coils).fill(-1)
  for (const { run, profile } of pieces) {
    for (let i = 0, row = run.firstRow; i < run.rows; i++, row++)
      rows[profile * coils + (run.rows === coils ? i : (coilOf.get(channelOfRow[row]) ?? 0))] = row
  }
  return { readouts, channels, rows }
}
