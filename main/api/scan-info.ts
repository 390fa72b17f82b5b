import { summarise } from '../../src/formats/describe.ts'
import { range } from '../../src/numerics/statistics.ts'
import { profileRadii } from '../../src/playback/radii.ts'
import type { ScanInfo } from '../../src/protocol/answers.ts'
import { counted, grouped, rounded } from '../../src/scan/notes.ts'
import { acquiredMatrix, type Profiles, type Scan } from '../../src/scan/scan.ts'
import { shotsOf } from '../../src/scan/shots.ts'

/** A drag asks about the same profiles many times a second. */
const radiiOf = new WeakMap<Profiles, Float32Array>()

/** `scan` has been through `prepareScan`. */
export function scanInfo(scan: Scan): ScanInfo {
  const { name, kind, echoes, frames, slices, fovMm, geometry } = scan
  const matrix = acquiredMatrix(scan)
    .filter((size) => size > 1)
    .join('×')
  const several = [
    slices > 1 && counted(slices, 'slice'),
    scan.coils > 1 && counted(scan.coils, 'coil'),
    echoes > 1 && counted(echoes, 'echo', 'echoes'),
    frames > 1 && counted(frames, 'frame'),
  ]
  const summary = [matrix, ...several.filter(Boolean)].join(' · ')
  const radii = radiiOf.get(scan.profiles) ?? profileRadii(scan)
  radiiOf.set(scan.profiles, radii)
  const coils = scan.coilChoice?.kept ?? range(scan.coils)
  return {
    name,
    kind,
    echoes,
    frames,
    slices,
    fovMm,
    geometry,
    coils,
    summary,
    radii,
    matrix: acquiredMatrix(scan),
    shotStarts: shotStartsOf(scan),
    traces: scan.ownTraces?.traces.map((trace) => trace.name) ?? [],
    facts: factsOf(scan, summary),
  }
}

function shotStartsOf(scan: Scan): Uint32Array {
  const { count, ofProfile } = shotsOf(scan)
  const starts = new Uint32Array(count)
  for (let p = ofProfile.length - 1; p >= 0; p--) starts[ofProfile[p]] = p
  return starts
}

function factsOf(scan: Scan, summary: string): ScanInfo['facts'] {
  const listed = (
    values: (number | undefined)[] | undefined,
    factor: number,
    unit: string,
    between = ', ',
  ): string => {
    const known = values?.filter((value): value is number => !!value) ?? []
    return known.length > 0
      ? `${known.map((value) => rounded(factor * value, 4)).join(between)} ${unit}`
      : ''
  }
  const { profiles, durationS } = summarise(scan)
  const facts: ScanInfo['facts'] = [
    ['Format', scan.format],
    ['Sampling', scan.kind === 'cartesian' ? 'Cartesian' : 'Non-Cartesian'],
    ['Acquired', summary],
    [
      'Profiles',
      `${grouped(profiles)}${scan.echoes > 1 ? ' for each echo,' : ''} of ${counted(scan.samples, 'sample')}`,
    ],
    ['Field of view', listed(scan.fovMm, 1, 'mm', ' × ')],
    ['Duration', listed([durationS ?? 0], 1, 's')],
    ['Excitation every', listed([scan.repetitionS], 1e3, 'ms')],
    ['TE', listed(scan.echoTimesS, 1e3, 'ms')],
    ['Dwell', listed([scan.dwellS], 1e6, 'µs')],
    ['Field', listed([scan.fieldT], 1, 'T')],
  ]
  return facts.filter(([, text]) => text !== '')
}
