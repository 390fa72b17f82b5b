import type { Files } from '../scan/files.ts'
import { voxelSpacingMm } from '../scan/geometry.ts'
import { warning } from '../scan/notes.ts'
import {
  acquiredMatrix,
  excitationCount,
  type OwnTraces,
  type Scan,
  type Vec3,
} from '../scan/scan.ts'
import { shotsOf } from '../scan/shots.ts'
import { AmbiguousInput } from './ambiguous-input.ts'
import type { ReadOptions } from './read-options.ts'
import { readScan } from './read-scan.ts'

/** What `info` prints. A fact that the file does not give is null. */
export interface ScanSummary {
  format: string
  kind: Scan['kind']
  samples: number
  /** Of one coil and one echo, over all slices and frames. */
  profiles: number
  /** Over all slices and frames. Unless the file or the user says more, each excitation is one. */
  shots: number
  coils: number
  echoes: number
  slices: number
  frames: number
  /** Of the image, with all slices along z. */
  matrix: Vec3
  fovMm: Vec3 | null
  voxelMm: Vec3 | null
  durationS: number | null
  echoTimesS: number[] | null
  dwellS: number | null
  fieldT: number | null
  noiseSamples: number
  /** The navigators and breathing waveforms that the file holds. */
  traces: OwnTraces['traces']
  warnings: string[]
  notes: string[]
}

/** Describes even a scan whose samples or trajectory are missing, with a warning that says so. */
export async function describeScan(
  path: string,
  files: Files,
  options: ReadOptions = {},
): Promise<ScanSummary> {
  try {
    return summarise(await readScan(path, files, { ...options, describeOnly: true }))
  } catch (error) {
    const first = error instanceof AmbiguousInput ? error.candidates.at(0) : undefined
    if (!(error instanceof AmbiguousInput) || !(first?.options.traj ?? first?.options.trajUnit))
      throw error
    const scan = await readScan(path, files, { ...options, ...first?.options, describeOnly: true })
    const doubt = `${error.message.replace('\n', ' ')} This description assumes: ${first?.label.replace(/^./, (letter) => letter.toLowerCase())}.`
    return summarise({
      ...scan,
      notes: [warning('reading-assumed', doubt, { remedies: error.remedies }), ...scan.notes],
    })
  }
}

/** Echoes of opposite directions cover more kx together than each has samples. */
function samplesPerProfile(scan: Scan): number {
  const spans = scan.kind === 'cartesian' ? scan.echoSpans : undefined
  return spans ? Math.max(...spans.map(({ count }) => count)) : scan.samples
}

export function summarise(scan: Scan): ScanSummary {
  const { format, kind, coils, echoes, slices, frames, repetitionS, timesS } = scan
  const [x, y, z] = acquiredMatrix(scan)
  const matrix: Vec3 = [x, y, z * slices]
  const texts = (wanted: string): string[] =>
    scan.notes.filter(({ level }) => level === wanted).map(({ text }) => text)
  return {
    format,
    kind,
    samples: samplesPerProfile(scan),
    profiles: scan.profiles.echo.filter((echo) => echo === 0).length,
    shots: new Set(shotsOf(scan).ofProfile).size,
    coils,
    echoes,
    slices,
    frames,
    matrix,
    fovMm: scan.fovMm ?? null,
    voxelMm: scan.fovMm ? voxelSpacingMm(scan, matrix) : null,
    durationS: repetitionS
      ? repetitionS + (timesS?.at(-1) ?? repetitionS * (excitationCount(scan) - 1))
      : null,
    echoTimesS: scan.echoTimesS ?? null,
    dwellS: scan.dwellS ?? null,
    fieldT: scan.fieldT ?? null,
    noiseSamples: (scan.noise?.[0].length ?? 0) / 2,
    traces: scan.ownTraces?.traces ?? [],
    warnings: texts('warning'),
    notes: texts('note'),
  }
}
