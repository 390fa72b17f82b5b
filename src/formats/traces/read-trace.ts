import type { OwnTrace } from '../navigators/own-trace.ts'
import { extent, range } from '../../numerics/statistics.ts'
import { fileName, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { counted, note, warning, type Note } from '../../scan/notes.ts'
import type { Trace } from '../../scan/trace.ts'
import { chooseColumn } from './choose-column.ts'
import { findClock, isSiemensClock, rowTimesS } from './clock.ts'
import { readRecording } from './read-recording.ts'
import type { Recording } from './recording.ts'
import { scanTrace, type ScanContext } from './scan-trace.ts'

export interface TraceOptions {
  /** A name from the header, or a number from 0. */
  traceColumn?: string
  traceDt?: number
  traceUnit?: Trace['unit']
  /** The unit of a file that names none. */
  usualUnit?: Trace['unit']
}

interface TraceReading extends Pick<OwnTrace, 'axis' | 'nominalDurationS'> {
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

const LENGTH_UNITS: [pattern: RegExp, unit: Trace['unit'], factor: number][] = [
  [/(?<![a-z])(mm|millimet\w+)(?![a-z])/i, 'mm', 1],
  [/(?<![a-z])(cm|centimet\w+)(?![a-z])/i, 'cm', 1],
  [/(?<![a-z])[uµμ]m(?![a-z])/, 'mm', 1e-3],
  [/[([_/] ?m[)\]]?$/, 'mm', 1e3],
]
const BELT_NAME = /belt|bellows|[([] ?(a\.? ?u\.?|m?V|counts?) ?[)\]]/i
/** Times beyond this are dates, and are counted from the first sample. */
const LATEST_START_S = 1e6

export async function readTrace(
  path: string,
  files: Files,
  options: TraceOptions = {},
  context: ScanContext = {},
): Promise<TraceReading> {
  const own = await scanTrace(path, files, options, context)
  if (!own) return readTable(path, files, options)
  const { trace, notes, columns, column, axis, nominalDurationS } = own
  const { isBelt = false, scanStartS } = trace
  const assumed = { unit: isBelt, clock: nominalDurationS !== undefined }
  return { trace, notes, assumed, isBelt, columns, column, scanStartS, axis, nominalDurationS }
}

async function readTable(path: string, files: Files, options: TraceOptions): Promise<TraceReading> {
  const name = fileName(path)
  const recording = withoutClosingZeros(await readRecording(path, files))
  const { notes, names, columns, stepS, scanEndRow } = recording
  const clock = stepS && recording.isPhysiology ? undefined : findClock(recording)
  const column = chooseColumn(name, recording, clock, options.traceColumn, notes)
  const timesS = rowTimesS(name, recording, clock, options.traceDt, notes)
  const kept = range(timesS.length).filter((row) =>
    Number.isFinite(columns[column][row] + timesS[row]),
  )
  if (kept.length < 2)
    throw new InputError(
      `${name} holds fewer than two samples.`,
      'Give a trace that covers the scan.',
    )
  const missing = columns[column].filter(
    (value, row) =>
      !Number.isFinite(
        value + (clock === undefined || options.traceDt !== undefined ? 0 : columns[clock][row]),
      ),
  ).length
  if (missing > 0)
    notes.push(
      warning(
        'trace-gaps',
        `${name} lacks ${counted(missing, 'value')}. The gaps are bridged by straight lines.`,
        { values: { missing } },
      ),
    )
  const [, stated, factor = 1] = options.traceUnit
    ? []
    : (LENGTH_UNITS.find(([pattern]) => pattern.test(names.at(column) ?? '')) ?? [])
  const isUnknown = !options.traceUnit && !stated
  const isBelt =
    isUnknown &&
    (recording.isPhysiology === true ||
      names.some(isSiemensClock) ||
      BELT_NAME.test(names.at(column) ?? ''))
  const unit = options.traceUnit ?? stated ?? options.usualUnit ?? 'mm'
  if (isUnknown)
    notes.push(
      note(
        isBelt ? 'trace-is-belt' : 'trace-unit-assumed',
        isBelt
          ? `${name} comes from a sensor such as a belt, so its values are in arbitrary units and not lengths.`
          : `${name} names no unit, so it is read in ${unit}. --trace-unit overrides this.`,
        isBelt ? {} : { values: { unit } },
      ),
    )
  const values = kept.map((row) => factor * columns[column][row])
  if (extent(values).reduce((low, high) => high - low) === 0)
    notes.push(
      warning(
        'trace-constant',
        `The values of ${name} never change. Check --trace-column, and that the sensor was connected.`,
      ),
    )
  const originS = timesS[kept[0]] > LATEST_START_S ? timesS[kept[0]] : 0
  return {
    trace: { name, unit, timesS: kept.map((row) => timesS[row] - originS), values },
    notes,
    assumed: {
      unit: isUnknown,
      clock:
        clock === undefined &&
        options.traceDt === undefined &&
        (!stepS || recording.stepCaveat !== undefined),
    },
    isBelt,
    columns: columns.map((_, i) => names.at(i) || String(i)),
    column,
    scanStartS: recording.startS === undefined ? undefined : 0,
    scanEndS: scanEndRow === undefined ? undefined : timesS[scanEndRow],
  }
}

/** Some trackers end their file with a row of zeros, which sends the clock back to 0. */
function withoutClosingZeros(recording: Recording): Recording {
  if (recording.stepS || !recording.columns.every((values) => values.at(-1) === 0)) return recording
  const rest = { ...recording, columns: recording.columns.map((values) => values.slice(0, -1)) }
  return findClock(rest) === undefined ? recording : rest
}
