// Joins the rows of a .list, one for each channel, into profiles.
import { InputError } from '../../scan/input-error.ts'
import { emptyProfiles, type Profiles } from '../../scan/scan.ts'
import { typeCode, type ListText } from './list-text.ts'

export interface ListProfiles {
  /** `ky` and `kz` are still the scanner's. */
  profiles: Profiles
  /** The first row of each profile. */
  firstRows: number[]
  /** In bytes, as [profile, coil]. */
  offsets: Float64Array
  /** The scanner's number for each index. */
  echoes: number[]
  locations: number[]
  channels: number[]
  frames: number
}

export function imageRows({ rows }: ListText): number[] {
  const standard = typeCode('STD')
  const found: number[] = []
  for (let row = 0; row < rows.count; row++) if (rows.type[row] === standard) found.push(row)
  return found
}

export function joinChannels(list: ListText, chosen: readonly number[]): ListProfiles {
  const { rows } = list
  const channels = distinct(chosen, (row) => rows.chan[row])
  const { firstRows, offsets } = matchRows(list, chosen, channels)
  const profiles = emptyProfiles(firstRows.length)
  const number = (target: Int32Array, label: (row: number) => number): number[] => {
    const values = distinct(firstRows, label)
    const indices = new Map(values.map((value, index) => [value, index]))
    firstRows.forEach((row, p) => (target[p] = indices.get(label(row)) ?? 0))
    return values
  }
  const echoes = number(profiles.echo, (row) => rows.echo[row])
  const locations = number(profiles.slice, (row) => rows.loca[row])
  const frames = number(
    profiles.frame,
    (row) =>
      ((rows.dyn[row] * 1024 + rows.card[row]) * 1024 + rows.extr1[row]) * 1024 + rows.extr2[row],
  )
  const taken = echoes.map(() => 0)
  firstRows.forEach((row, p) => {
    profiles.ky[p] = rows.ky[row]
    profiles.kz[p] = rows.kz[row]
    profiles.excitation[p] = taken[profiles.echo[p]]++
  })
  return { profiles, firstRows, offsets, echoes, locations, channels, frames: frames.length }
}

function distinct(rows: readonly number[], label: (row: number) => number): number[] {
  const values = new Set<number>()
  for (const row of rows) values.add(label(row))
  return [...values].sort((a, b) => a - b)
}

/** The nth row of each channel belongs to the nth profile, however the channels are interleaved. */
function matchRows(
  { rows, name }: ListText,
  chosen: readonly number[],
  channels: number[],
): Pick<ListProfiles, 'firstRows' | 'offsets'> {
  const labels = [rows.ky, rows.kz, rows.echo, rows.loca, rows.dyn, rows.card, rows.aver, rows.size]
  const coilOf = new Map(channels.map((channel, coil) => [channel, coil]))
  const seen = channels.map(() => 0)
  const firstRows: number[] = []
  const offsets = new Float64Array(chosen.length)
  const incomplete = (row: number): InputError =>
    new InputError(
      `${name} lacks a channel of the profile at ky ${rows.ky[row]}, kz ${rows.kz[row]}, so the rows after it cannot be trusted.`,
      'Copy or export the scan again.',
    )
  for (const row of chosen) {
    const coil = coilOf.get(rows.chan[row]) ?? 0
    const profile = seen[coil]++
    const first = (firstRows[profile] ??= row)
    for (const label of labels) if (label[row] !== label[first]) throw incomplete(first)
    offsets[profile * channels.length + coil] = rows.offset[row]
  }
  const fewest = seen.reduce((a, b) => Math.min(a, b))
  if (fewest < firstRows.length) throw incomplete(firstRows[fewest])
  return { firstRows, offsets }
}
