// Release 12 sometimes leaves a row out of the .list. Its samples are in the .data all the same, and
// the later offsets do not count them.
import { sum } from '../../numerics/statistics.ts'
import { counted, warning, type Note } from '../../scan/notes.ts'
import type { JoinedRows } from './list-profiles.ts'

/** Repairs the offsets if the .data is longer than described by enough. Returns the bytes put back. */
export function restoreMissingRows(
  name: string,
  { readouts, channels, offsets, isComplete }: JoinedRows,
  surplusBytes: number,
  notes: Note[],
): number {
  if (isComplete) return 0
  const coils = channels.length
  const listed = readouts.map((_, profile) =>
    offsets.subarray(profile * coils, (profile + 1) * coils).filter(Number.isFinite),
  )
  // Only where the channels follow one another in rising order is the place of a missing one known.
  const isInOrder = listed.every((own, profile) =>
    own.every((offset, i) => offset === own[0] + 8 * readouts[profile].samples * i),
  )
  if (!isInOrder) return 0
  const missing = listed.map(({ length }) => coils - length)
  if (surplusBytes < sum(missing.map((rows, profile) => 8 * rows * readouts[profile].samples)))
    return 0
  let shift = 0
  readouts.forEach(({ samples }, profile) => {
    const own = offsets.subarray(profile * coils, (profile + 1) * coils)
    const start = listed[profile][0] + shift
    own.forEach((_, coil) => (own[coil] = start + 8 * samples * coil))
    shift += 8 * samples * missing[profile]
  })
  notes.push(
    warning(
      'rows-restored',
      `${name} leaves out ${counted(sum(missing), 'row')} whose samples are in the .data. They were put back.`,
      { values: { rows: sum(missing) } },
    ),
  )
  return shift
}
