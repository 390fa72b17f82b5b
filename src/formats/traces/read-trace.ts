import { gunzipSync } from 'fflate'
import { extent, median, range } from '../../numerics/statistics.ts'
import { readBytes, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkBytes } from '../../scan/limits.ts'
import { counted, note, warning, type Note } from '../../scan/notes.ts'
import type { Trace } from '../../scan/trace.ts'
import { orDamaged } from '../damaged.ts'
import { decodeText, parseTable, type Table } from './text-table.ts'

export interface TraceOptions {
  /** A name from the header, or a number from 0. */
  traceColumn?: string
  traceDt?: number
  traceUnit?: Trace['unit']
  /** The unit of a file that names none. */
  usualUnit?: Trace['unit']
}

const DEFAULT_STEP_S = 0.02
const TIME_NAME = /^(t|s|ms|secs?|seconds|zeit|temps|tiempo)(?![a-z])|time/i
const COUNTER_NAME = /^(frame|index|sample|row|n|no|#)?$/i
const BREATHING_NAME = /resp|breath|belt|pos|disp/i

export interface TraceReading {
  trace: Trace
  notes: Note[]
  /** True where neither the file nor the options gave the unit, or the time between samples. */
  assumed: { unit: boolean; clock: boolean }
  /** True for a breathing belt, whose values follow the position but are not lengths. */
  isBelt: boolean
  /** The file's columns, by name or number, and the index of the one that was read. */
  columns: string[]
  column: number
  /** When the scan began or ended, on the trace's clock, where the file marks it. */
  scanStartS?: number
  scanEndS?: number
}

export async function readTrace(
  path: string,
  files: Files,
  options: TraceOptions = {},
): Promise<TraceReading> {
  const source = files.open(path)
  const { name } = source
  checkBytes(name, 8 * source.size)
  const stored = readBytes(source)
  const bytes =
    stored[0] === 0x1f && stored[1] === 0x8b
      ? orDamaged(name, 'it does not unpack', () => gunzipSync(stored))
      : stored
  const text = decodeText(bytes)
  if (text.slice(0, 4096).includes('\0'))
    throw new InputError(
      `${name} is not a text file.`,
      'Save the trace as text, with one sample on each line.',
    )
  const notes: Note[] = []
  const table = withoutClosingZeros(parseTable(name, text))
  const clock = findClock(table)
  const column = chooseColumn(name, table, clock, options.traceColumn, notes)
  const timesS = readTimes(name, table, clock, options.traceDt, notes)
  const kept = range(timesS.length).filter((row) =>
    Number.isFinite(table.rows[row][column] + timesS[row]),
  )
  if (kept.length < 2)
    throw new InputError(
      `${name} holds fewer than two samples.`,
      'Give a trace that covers the scan.',
    )
  if (kept.length < timesS.length)
    notes.push(
      warning(
        `${name} lacks ${counted(timesS.length - kept.length, 'value')}. The gaps are bridged by straight lines.`,
      ),
    )
  const statedUnit = /(?<![a-z])(mm|cm)(?![a-z])/i
    .exec(table.names.at(column) ?? '')?.[1]
    .toLowerCase()
  const unit =
    options.traceUnit ??
    (statedUnit === 'cm' || statedUnit === 'mm' ? statedUnit : (options.usualUnit ?? 'mm'))
  if (!options.traceUnit && !statedUnit)
    notes.push(
      note(`${name} names no unit, so it is read in ${unit}. --trace-unit overrides this.`),
    )
  return {
    trace: {
      name,
      unit,
      timesS: kept.map((row) => timesS[row]),
      values: kept.map((row) => table.rows[row][column]),
    },
    notes,
    assumed: {
      unit: !options.traceUnit && !statedUnit,
      clock: clock === undefined && options.traceDt === undefined,
    },
    isBelt: false,
    columns: table.rows[0].map((_, i) => table.names.at(i) ?? String(i)),
    column,
  }
}

/** Some trackers end their file with a row of zeros, which sends the clock back to 0. */
function withoutClosingZeros(table: Table): Table {
  const last = table.rows[table.rows.length - 1]
  const rest = { ...table, rows: table.rows.slice(0, -1) }
  return rest.rows.length > 1 &&
    last.length > 1 &&
    last.every((value) => value === 0) &&
    findClock(rest) !== undefined
    ? rest
    : table
}

function columnOf({ rows }: Table, column: number): number[] {
  return rows.map((row) => row[column])
}

function rises(values: number[]): boolean {
  return values.every((value, i) => i === 0 || value > values[i - 1])
}

function counts(values: number[]): boolean {
  return values.every((value, i) => value === values[0] + i)
}

/** The column that the header calls time or, with no header, a first column that only rises. */
function findClock(table: Table): number | undefined {
  if (table.rows[0].length < 2) return undefined
  const named = table.names.findIndex((name) => TIME_NAME.test(name))
  if (named >= 0) return named
  const first = columnOf(table, 0)
  return rises(first) && !counts(first) ? 0 : undefined
}

function chooseColumn(
  file: string,
  table: Table,
  clock: number | undefined,
  asked: string | undefined,
  notes: Note[],
): number {
  const all = range(table.rows[0].length)
  const label = (column: number): string =>
    table.names.length > 0 ? `${column} (${table.names[column]})` : String(column)
  if (asked !== undefined) {
    const bare = (name: string): string => name.replace(/\s*[([].*/, '').toLowerCase()
    const found =
      all.find((column) => table.names[column] === asked) ??
      all.find(
        (column) =>
          bare(table.names.at(column) ?? '') === asked.toLowerCase() || String(column) === asked,
      )
    if (found !== undefined) return found
    throw new InputError(
      `${file} has no column ${asked}. Its columns are ${all.map(label).join(', ')}.`,
      'Pass one of these to --trace-column.',
    )
  }
  const isCounter = (column: number): boolean =>
    all.length > 1 &&
    (counts(columnOf(table, column)) ||
      (table.names.length > 0 && COUNTER_NAME.test(table.names[column])))
  const candidates = all.filter(
    (column) =>
      column !== clock && !isCounter(column) && columnOf(table, column).some(Number.isFinite),
  )
  if (candidates.length === 0)
    throw new InputError(
      `${file} holds a clock but no positions.`,
      'Pick a column with --trace-column.',
    )
  if (candidates.length === 1) return candidates[0]
  const named = candidates.filter((column) => BREATHING_NAME.test(table.names.at(column) ?? ''))
  const span = (column: number): number =>
    extent(columnOf(table, column)).reduce((low, high) => high - low)
  const chosen = named.length === 1 ? named[0] : candidates.toSorted((a, b) => span(b) - span(a))[0]
  notes.push(
    note(
      `Column ${label(chosen)} of ${file} is used, ${named.length === 1 ? 'by its name' : 'as it moves most'}. --trace-column overrides this.`,
    ),
  )
  return chosen
}

function readTimes(
  file: string,
  table: Table,
  clock: number | undefined,
  stepS: number | undefined,
  notes: Note[],
): number[] {
  if (stepS !== undefined || clock === undefined) {
    if (stepS === undefined)
      notes.push(
        note(
          `${file} has no clock, so its samples are taken to be ${DEFAULT_STEP_S} s apart. --trace-dt overrides this.`,
        ),
      )
    return table.rows.map((_, row) => row * (stepS ?? DEFAULT_STEP_S))
  }
  const times = columnOf(table, clock)
  const known = times.filter(Number.isFinite)
  if (known.length < 2 || !rises(known))
    throw new InputError(
      `The times in column ${clock} of ${file} do not keep rising.`,
      'Correct them, or pass --trace-dt to ignore them.',
    )
  const stated =
    /(?<![a-z])(ms|msec|millisec\w*)(?![a-z])|(?<![a-z])(s|secs?|seconds)(?![a-z])/i.exec(
      table.names.at(clock) ?? '',
    )
  // Breathing cannot be followed in steps of several seconds, so such steps are milliseconds.
  const inMs = stated
    ? Boolean(stated[1])
    : median(known.slice(1).map((time, i) => time - known[i])) >= 2
  if (!stated)
    notes.push(
      note(
        `Column ${clock} of ${file} is read as time in ${inMs ? 'ms' : 's'}. --trace-dt overrides this.`,
      ),
    )
  return times.map((time) => (inMs ? time / 1000 : time))
}
