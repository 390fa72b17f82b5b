// Navigator echoes and breathing waveforms inside a scan's file. Opening a scan only lists them.
import { note, type Note } from '../scan/notes.ts'
import type { OwnTraces, Scan, Vec3 } from '../scan/scan.ts'

/** When something was taken, on any rising clock of the file: time stamps, or just its order. */
interface Clocked {
  clock: number[]
  /** Of each profile of the image. */
  profileClock: number[]
}

export interface Echoes extends Clocked {
  kind: 'navigator'
  /** For each coil, complex and in rising k. */
  read(echo: number): Float32Array[]
  /** The length of a projection, where it is known. */
  fovMm?: number
  /** Of the readout, in the frame of `Geometry`. */
  direction?: Vec3
}

export interface Waveform extends Clocked {
  kind: 'waveform'
  values: number[]
}

export interface Stream {
  kind: OwnTraces['traces'][number]['kind']
  load(): Echoes | Waveform | Promise<Echoes | Waveform>
}

const FEWEST_ECHOES = 3
const FEWEST_SAMPLES = 8
const MOST_NAMED = 3
const NAMES = { navigator: 'navigator', waveform: 'respiration' }

/** True of `navigator`, `respiration`, `navigator-2` and so on. */
export function isOwnTraceName(name: string): boolean {
  return Object.values(NAMES).includes(name.replace(/-\d+$/, ''))
}

/** Echoes that can be compared with one another, the longest series first. */
export function echoSeries<Echo extends { samples: number }>(
  echoes: readonly Echo[],
  labelsOf: (echo: Echo) => unknown[],
): Echo[][] {
  return [...Map.groupBy(echoes, (echo) => [echo.samples, ...labelsOf(echo)].join()).values()]
    .filter((series) => series.length >= FEWEST_ECHOES && series[0].samples >= FEWEST_SAMPLES)
    .sort((a, b) => b.length - a.length)
}

/** The scan's `ownTraces`, with the note that offers them. */
export function offerTraces(
  { name, path }: { name: string; path: string },
  streams: Stream[],
  {
    mix,
    data,
    onStreams,
  }: { mix?: number; data?: string; onStreams?: (streams: Stream[]) => void },
  notes: Note[],
): Pick<Scan, 'ownTraces'> {
  onStreams?.(streams)
  if (streams.length === 0) return {}
  const traces = streams.map(({ kind }, i) => {
    const number = streams.slice(0, i + 1).filter((other) => other.kind === kind).length
    return { name: number > 1 ? `${NAMES[kind]}-${number}` : NAMES[kind], kind }
  })
  const held = [...new Set(streams.map(({ kind }) => kind))].map((kind) =>
    kind === 'navigator' ? 'navigator echoes' : 'a breathing waveform',
  )
  notes.push(
    note(
      'own-traces',
      `${name} holds ${held.join(' and ')}. To follow the motion that it recorded, attach the scan as its own trace, or pass ${traces
        .map((trace) => `--trace ${trace.name}`)
        .slice(0, MOST_NAMED)
        .join(' or ')}.`,
      {
        values: { traces: traces.map((trace) => trace.name).join(' ') },
        remedies: [{ kind: 'attach', file: 'trace' }],
      },
    ),
  )
  return { ownTraces: { path, mix, data, traces } }
}
