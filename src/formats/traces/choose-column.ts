import { extent, range } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { note, type Note } from '../../scan/notes.ts'
import { counts } from './clock.ts'
import type { Recording } from './recording.ts'

const COUNTER_NAME = /^(frame|index|sample|row|n|nr|no\.?|#|id)$|time/i
const BREATHING_NAME = /resp|\brsp|breath|belt|pos|disp|motion|trace|ampl/i

/** The column that was asked for, or else the one that is named for breathing or moves most. */
export function chooseColumn(
  file: string,
  { names, columns, breathing }: Recording,
  clock: number | undefined,
  asked: string | undefined,
  notes: Note[],
): number {
  const all = range(columns.length)
  const label = (column: number): string =>
    names.at(column) ? `${column} (${names[column]})` : String(column)
  if (asked !== undefined) {
    const bare = (column: number): string =>
      (names.at(column) ?? '').replace(/\s*[([].*/, '').toLowerCase()
    const found =
      all.find((column) => names[column] === asked) ??
      all.find((column) => bare(column) === asked.toLowerCase() || String(column) === asked)
    if (found !== undefined) return found
    throw new InputError(
      `${file} has no column ${asked}. Its columns are ${all.map(label).join(', ')}.`,
      'Pass one of these to --trace-column.',
    )
  }
  if (breathing !== undefined) return breathing
  const filled = all.filter((column) => column !== clock && columns[column].some(Number.isFinite))
  const moving = filled.filter(
    (column) => !counts(columns[column]) && !COUNTER_NAME.test(names.at(column) ?? ''),
  )
  const candidates =
    moving.length > 0
      ? moving
      : filled.filter((column) => !/time/i.test(names.at(column) ?? '')).slice(-1)
  if (candidates.length === 0)
    throw new InputError(
      `${file} holds a clock but no positions.`,
      'Pick a column with --trace-column.',
    )
  if (candidates.length === 1) return candidates[0]
  const named = candidates.filter((column) => BREATHING_NAME.test(names.at(column) ?? ''))
  const spans = columns.map((values) => extent(values).reduce((low, high) => high - low))
  const [chosen] = (named.length > 0 ? named : candidates).toSorted((a, b) => spans[b] - spans[a])
  notes.push(
    note(
      'trace-column',
      `Column ${label(chosen)} of ${file} is used, ${named.length === 1 ? 'by its name' : 'as it moves most'}. --trace-column overrides this.`,
      { values: { column: chosen } },
    ),
  )
  return chosen
}
