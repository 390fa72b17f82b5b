// When each row of a recording was taken.
import { median } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { counted, note, warning, type Note } from '../../scan/notes.ts'
import type { Recording, Table } from './recording.ts'

const DEFAULT_STEP_S = 0.02
/** A short word counts only alone or with a unit: t_comp_cor and s1 are no clocks. */
const TIME_NAME =
  /^[([]?(t|s|ms|secs?|seconds)([)\]]?$|\s*[([/]|[_ .](in )?([muµμn]?s|m?secs?|seconds|min)$)|^(temps|tiempo|tempo|tijd|tid|elapsed)(?![a-z])|time|zeit/i
/** Siemens counts in ticks of 2.5 ms. */
const TIME_UNITS: [pattern: string, seconds: number][] = [
  ['ms|msec|millisec\\w*|millis', 1e-3],
  ['[uµμ]s|[uµμ]sec|microsec\\w*', 1e-6],
  ['ns', 1e-9],
  ['tics', 0.0025],
  ['min|minutes', 60],
  ['s|secs?|seconds?', 1],
]
const DAY_S = 86400
const FEWEST_TICKS = 20

export function counts(values: number[]): boolean {
  return values.length > 2 && values.every((value, i) => value === values[0] + i)
}

function rises(values: number[]): boolean {
  return values.every((value, i) => i === 0 || value > values[i - 1])
}

export function isTimeName(name: string): boolean {
  return TIME_NAME.test(name.trim())
}

/** Only the scanner's own sensors are logged by it. */
export function isSiemensClock(name: string): boolean {
  return /time_tics/i.test(name)
}

/** Steps that are all within a factor of two of the usual one. */
function ticks(values: number[]): boolean {
  const steps = values.slice(1).map((value, i) => value - values[i])
  const usual = median(steps)
  return steps.length >= FEWEST_TICKS && steps.every((step) => step > usual / 2 && step < 2 * usual)
}

/**
 * The column that the header calls time or, with no such name, a first column that keeps rising.
 * Without a header, a later column that rises evenly beside one that swings is the clock too.
 */
export function findClock({ names, columns }: Table): number | undefined {
  if (columns.length < 2) return undefined
  const named = names.flatMap((name, i) =>
    isTimeName(name) && columns[i].some(Number.isFinite) ? [i] : [],
  )
  if (named.length > 0) return named.find((i) => rises(columns[i])) ?? named[0]
  const [first, second] = columns.map((column) => column.filter(Number.isFinite))
  const nearlyRises = (values: number[]): boolean =>
    values.filter((value, i) => value > values[i - 1]).length >= 0.95 * (values.length - 1)
  if (counts(first)) return columns.length > 2 && rises(second) ? 1 : undefined
  if (nearlyRises(first)) return 0
  const later = columns.findIndex((column) => ticks(column) && !counts(column))
  return names.length === 0 && later > 0 && new Set(first).size > 1 ? later : undefined
}

/** NaN for a row that is to be left out. */
export function rowTimesS(
  file: string,
  recording: Recording,
  clock: number | undefined,
  askedS: number | undefined,
  notes: Note[],
): number[] {
  const { columns, stepS, stepCaveat, startS = 0 } = recording
  if (clock !== undefined && askedS === undefined) return clockTimesS(file, recording, clock, notes)
  const caveat = stepS
    ? stepCaveat
    : `${file} has no clock, so its samples are taken to be ${DEFAULT_STEP_S} s apart. --trace-dt overrides this.`
  if (askedS === undefined && caveat)
    notes.push(note('trace-step-assumed', caveat, { values: { stepS: stepS ?? DEFAULT_STEP_S } }))
  return columns[0].map((_, row) => startS + row * (askedS ?? stepS ?? DEFAULT_STEP_S))
}

function clockTimesS(
  file: string,
  { names, columns, isSpreadsheet }: Recording,
  clock: number,
  notes: Note[],
): number[] {
  let last = -Infinity,
    repeats = 0
  const times = columns[clock].map((time, row) => {
    if (time < last)
      throw new InputError(
        `The times in column ${clock} of ${file} do not keep rising: sample ${row} goes back from ${last} to ${time}.`,
        'Correct them, or pass --trace-dt to ignore them.',
      )
    if (time > last) return (last = time)
    repeats += Number(time === last)
    return NaN
  })
  if (repeats > 0.2 * times.length)
    throw new InputError(
      `Many samples of ${file} share their time, so column ${clock} is too coarse a clock.`,
      'Pass --trace-dt.',
    )
  if (repeats > 0)
    notes.push(
      warning(
        'trace-times-repeat',
        `${file} repeats a time in ${counted(repeats, 'row')}. The first sample of each is used.`,
        { values: { rows: repeats } },
      ),
    )
  const name = (names.at(clock) ?? '').replace(/([a-z])([A-Z])/g, '$1 $2')
  const stated = TIME_UNITS.find(([pattern]) =>
    new RegExp(`(?<![a-zµμ])(${pattern})(?![a-z])`, 'i').test(name),
  )?.[1]
  if (stated) return times.map((time) => time * stated)
  const known = times.filter(Number.isFinite)
  const step = median(known.slice(1).map((time, i) => time - known[i]))
  const span = known[known.length - 1] - known[0]
  // Breathing cannot be followed in steps of several seconds, so such steps are in a smaller unit,
  // unless that leaves less than a second: then they are the corners of a trace typed by hand.
  const [unit, seconds] =
    step >= 2000 && span >= 1e6
      ? ['µs', 1e-6]
      : step >= 2 && span >= 1e3
        ? ['ms', 1e-3]
        : isSpreadsheet && step < 2 / DAY_S
          ? ['days', DAY_S]
          : ['s', 1]
  notes.push(
    note(
      'trace-time-unit',
      `Column ${clock} of ${file} is read as time in ${unit}. --trace-dt overrides this.`,
      { values: { column: clock, unit } },
    ),
  )
  return times.map((time) => time * seconds)
}
