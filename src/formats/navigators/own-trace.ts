// The trace that a scan recorded of itself.
import type { Echoes, Stream } from '../own-traces.ts'
import type { ReadOptions } from '../read-options.ts'
import { readScan } from '../read-scan.ts'
import { extent } from '../../numerics/statistics.ts'
import type { Files } from '../../scan/files.ts'
import { dot3 } from '../../scan/geometry.ts'
import { InputError } from '../../scan/input-error.ts'
import { note, rounded, warning, type Note } from '../../scan/notes.ts'
import { excitationCount, type Scan } from '../../scan/scan.ts'
import type { Trace } from '../../scan/trace.ts'
import { displacementsOf } from './displacement.ts'
import { heldToEnds, onScanClock } from './on-scan-clock.ts'

export interface OwnTrace {
  /** Its time 0 is the scan's first profile. */
  trace: Trace
  /** Of each profile, on the trace's clock. */
  timesS: Float64Array
  /** Present where the scan has no timing: the length that was made up for it. */
  nominalDurationS?: number
  /** The image's axis that a navigator runs along, where the file says. The values rise along it. */
  axis?: 'x' | 'y' | 'z'
  /** The names of all the scan's traces, and the index of this one. */
  columns: string[]
  column: number
  notes: Note[]
}

/** The usual step of a trace without a clock. */
const NOMINAL_REPETITION_S = 0.02
/** Edges that share less than about two thirds of their power are mostly noise. */
const LEAST_LIKENESS = 0.8
/** Within 26°, a navigator sees nine tenths of the motion along an axis. */
const PARALLEL_COSINE = 0.9

/** The first trace of a prepared scan, or the one that `column` names. Nothing if it has none. */
export async function ownTrace(
  scan: Scan,
  files: Files,
  column?: string,
): Promise<OwnTrace | undefined> {
  if (!scan.ownTraces) return undefined
  const { path, mix, data } = scan.ownTraces
  return readOwnTrace(path, files, { mix, data, column }, () => scan)
}

/** `prepare` gives the scan its timing, where the user states one. */
export async function readOwnTrace(
  path: string,
  files: Files,
  { column: asked, ...options }: ReadOptions & { column?: string },
  prepare = (scan: Scan): Scan => scan,
): Promise<OwnTrace> {
  let streams: Stream[] = []
  const onStreams = (found: Stream[]): void => void (streams = found)
  const read = await readScan(path, files, { ...options, describeOnly: true, onStreams })
  const columns = read.ownTraces?.traces.map(({ name }) => name) ?? []
  const notes: Note[] = []
  const column = chooseTrace(read.name, columns, asked, notes)
  const stream = await streams[column].load()
  const name = `${read.name} (${columns[column]})`
  const scan = prepare(read)
  const repetitionS = scan.repetitionS ?? NOMINAL_REPETITION_S
  const timesOf = ({ profiles }: Scan): Float64Array =>
    Float64Array.from(profiles.excitation, (n) => n * repetitionS)
  const stated = (scan.timesS ?? scan.repetitionS) !== undefined
  const timesS = scan.timesS ?? timesOf(scan)
  // A list of the lines taken may have left some of the file's profiles out.
  const fileTimesS = timesS.length === read.profiles.count ? timesS : timesOf(read)
  const { values, isBelt, axis } =
    stream.kind === 'navigator'
      ? navigated(stream, read, name, notes)
      : { values: stream.values, isBelt: true, axis: undefined }
  const series = onScanClock(values, stream.clock, stream.profileClock, Array.from(fileTimesS))
  if (!series || series.timesS.length < 2)
    throw new InputError(
      `${name} was taken at a single moment of the scan, so it shows no motion.`,
      'Give another trace.',
    )
  if (isBelt)
    notes.push(
      note(
        'trace-is-belt',
        `${name} is in arbitrary units and not lengths, so it counts as a belt.`,
      ),
    )
  if (!stated)
    notes.push(
      note(
        'trace-by-order',
        `${read.name} holds no timing, so its ${columns[column]} is placed by the order taken, as if the excitations were ${NOMINAL_REPETITION_S} s apart. For true times, give --tr or --duration along with the trace.`,
        { values: { repetitionS } },
      ),
    )
  const whole = stream.kind === 'navigator' ? heldToEnds(series, extent(timesS)[1]) : series
  return {
    trace: { name, unit: 'mm', ...whole, isBelt, scanStartS: 0 },
    timesS,
    nominalDurationS: stated ? undefined : repetitionS * excitationCount(scan),
    axis,
    columns,
    column,
    notes,
  }
}

function chooseTrace(
  file: string,
  names: string[],
  asked: string | undefined,
  notes: Note[],
): number {
  if (names.length === 0)
    throw new InputError(
      `${file} belongs to a scan that holds no navigator echoes or breathing waveform, and is no motion trace.`,
      'Give a recording of the motion, saved as text, .xlsx, MAT or .npy.',
    )
  const listed = names.map((name, i) => `${i} (${name})`).join(', ')
  if (asked === undefined) {
    if (names.length > 1)
      notes.push(
        note(
          'trace-column',
          `${file} holds the traces ${listed}. The first is used, and --trace-column picks another.`,
          { values: { column: 0 } },
        ),
      )
    return 0
  }
  const found = names.findIndex((name, i) => name === asked.toLowerCase() || String(i) === asked)
  if (found >= 0) return found
  throw new InputError(
    `${file} has no trace ${asked}. Its traces are ${listed}.`,
    'Pass one of these to --trace-column.',
  )
}

/** In mm where the field of view is known, and else in percent of it. */
function navigated(
  { clock, read, fovMm, direction }: Echoes,
  { geometry }: Scan,
  name: string,
  notes: Note[],
): Pick<OwnTrace, 'axis'> & { values: number[]; isBelt: boolean } {
  const { shifts, likeness } = displacementsOf(clock.length, read)
  if (!Number.isFinite(likeness) || !shifts.every(Number.isFinite))
    throw new InputError(`${name} holds values that are not finite.`, 'Convert the scan again.')
  if (likeness < LEAST_LIKENESS)
    notes.push(
      warning(
        'navigator-unsteady',
        `The projections of ${name} resemble one another little (correlation ${rounded(likeness, 2)}), so its displacements may be noise.`,
        { values: { correlation: likeness } },
      ),
    )
  const cosines =
    direction && geometry ? geometry.directions.map((own) => dot3(own, direction)) : []
  const along = cosines.findIndex((cosine) => Math.abs(cosine) > PARALLEL_COSINE)
  const factor = (fovMm ?? 100) * (along < 0 ? 1 : Math.sign(cosines[along]))
  return {
    values: shifts.map((shift) => factor * shift + 0),
    isBelt: fovMm === undefined,
    axis: along < 0 ? undefined : (['x', 'y', 'z'] as const)[along],
  }
}
