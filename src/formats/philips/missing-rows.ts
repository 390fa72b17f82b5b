// Release 12 sometimes leaves a row out of the .list. Its samples are in the .data all the same, and
// the later offsets do not count them.
import { counted, warning, type Note } from '../../scan/notes.ts'
import type { JoinedRows } from './list-profiles.ts'
import type { ListText } from './list-text.ts'

export interface Located {
  /** In bytes, as [profile, coil]; NaN where the samples are lost. */
  offsets: Float64Array
  /** What the .data holds beyond the rows that are listed. */
  unlistedBytes: number
}

/** `surplusBytes` is how much longer the .data is than the rows explain. */
export function locateSamples(
  list: ListText,
  { readouts, channels, rows }: JoinedRows,
  surplusBytes: number,
  notes: Note[],
): Located {
  const coils = channels.length
  const offsets = new Float64Array(rows.length)
  for (let i = 0; i < rows.length; i++) offsets[i] = rows[i] < 0 ? NaN : list.offsets[rows[i]]
  if (!rows.includes(-1)) return { offsets, unlistedBytes: 0 }
  const sizeAt = (i: number): number => 8 * readouts[Math.floor(i / coils)].samples
  const missingBytes = rows.reduce((total, row, i) => (row < 0 ? total + sizeAt(i) : total), 0)
  if (surplusBytes < missingBytes) return { offsets, unlistedBytes: 0 }
  let shift = 0,
    count = 0
  readouts.forEach((_, profile) => {
    const first = profile * coils
    const listed = rows.subarray(first, first + coils).findIndex((row) => row >= 0)
    const start = offsets[first + listed] + shift
    for (let coil = 0; coil < coils; coil++) {
      offsets[first + coil] = start + coil * sizeAt(first)
      if (rows[first + coil] >= 0) continue
      shift += sizeAt(first)
      count++
    }
  })
  notes.push(
    warning(
      `${list.name} leaves out ${counted(count, 'row')} whose samples are in the .data. They were put back.`,
    ),
  )
  return { offsets, unlistedBytes: shift }
}
