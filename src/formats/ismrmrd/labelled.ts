// What the acquisitions' headers say about order, time and position.
import { dot3 } from '../../scan/geometry.ts'
import { checkMatrix } from '../../scan/limits.ts'
import { note, type Note } from '../../scan/notes.ts'
import { type Geometry, emptyProfiles, type Scan } from '../../scan/scan.ts'
import { excitationIntervalS, numberLabels } from '../labels.ts'
import type { Acquisition } from './acquisitions.ts'
import type { Header } from './header.ts'
import { shotsOfAcquisitions } from './shots.ts'

type Labelled = Pick<
  Scan,
  | 'profiles'
  | 'shots'
  | 'echoes'
  | 'slices'
  | 'frames'
  | 'geometry'
  | 'timesS'
  | 'repetitionS'
  | 'sequenceTrS'
  | 'dwellS'
  | 'echoTimesS'
  | 'fieldT'
>

export interface Imaging {
  path: string
  header: Header
  /** Every record, and those that make the image. */
  all: Acquisition[]
  acquisitions: Acquisition[]
  /** `ky` and `kz` are yet to be filled in. */
  base: Labelled & Pick<Scan, 'name' | 'format' | 'coils' | 'noise' | 'notes'>
}

export function labelAcquisitions(
  name: string,
  acquisitions: Acquisition[],
  header: Header,
  notes: Note[],
): Labelled {
  const profiles = emptyProfiles(acquisitions.length)
  const echoes = numberLabels(acquisitions, ({ contrast }) => contrast, profiles.echo)
  const frames = numberLabels(
    acquisitions,
    ({ repetition, phase, set }) => (repetition * 2 ** 16 + phase) * 2 ** 16 + set,
    profiles.frame,
  ).length
  const firsts = slicesInSpace(name, acquisitions, notes)
  checkMatrix(name, [echoes.length, firsts.length, frames])
  const ranks = new Map(firsts.map(({ slice }, rank) => [slice, rank]))
  numberLabels(acquisitions, ({ slice }) => ranks.get(slice) ?? 0, profiles.slice)
  const taken = echoes.map(() => 0)
  profiles.echo.forEach((echo, p) => (profiles.excitation[p] = taken[echo]++))
  const timesS = stampedTimesS(acquisitions, header.tickS)
  const echoTimesS = echoes.map((contrast) => header.echoTimesS.at(contrast))
  const [{ dwellUs }] = acquisitions
  const stampedS = timesS && timesS[timesS.length - 1] / Math.max(1, Math.max(...taken) - 1)
  return {
    profiles,
    shots: shotsOfAcquisitions(name, acquisitions, profiles, header, notes),
    echoes: echoes.length,
    slices: firsts.length,
    frames,
    geometry: geometryOf(firsts),
    timesS,
    sequenceTrS: header.repetitionS,
    repetitionS:
      stampedS ?? (header.repetitionS && excitationIntervalS(profiles, header.repetitionS)),
    dwellS: dwellUs > 0 ? dwellUs / 1e6 : undefined,
    echoTimesS: echoTimesS.every((time) => time !== undefined) ? echoTimesS : undefined,
    fieldT: header.fieldT,
  }
}

/** The first record of each slice. Interleaved slices may be numbered in the order taken. */
function slicesInSpace(name: string, acquisitions: Acquisition[], notes: Note[]): Acquisition[] {
  const firsts = [
    ...new Map(acquisitions.toReversed().map((record) => [record.slice, record])).values(),
  ].sort((a, b) => a.slice - b.slice)
  const normal = firsts[0].pose[3]
  const height = ({ pose }: Acquisition): number => dot3(pose[0], normal)
  const steps = firsts.slice(1).map((record, i) => height(record) - height(firsts[i]))
  const isStack = firsts.every(({ pose }) => dot3(pose[3], normal) > 0.999)
  if (!isStack || steps.every((step) => step >= 0) || steps.every((step) => step <= 0))
    return firsts
  notes.push(
    note(
      'slices-sorted',
      `The slices of ${name} are numbered out of their order in space, and are sorted by position.`,
    ),
  )
  return firsts.sort((a, b) => height(a) - height(b))
}

function geometryOf(firsts: Acquisition[]): Geometry | undefined {
  const [, x, y, z] = firsts[0].pose
  const isUnit = [x, y, z].every((direction) => Math.abs(Math.hypot(...direction) - 1) < 0.01)
  const centresMm = firsts.map(({ pose }) => pose[0])
  return isUnit && Math.abs(dot3(x, y)) < 0.01 && centresMm.flat().every(Number.isFinite)
    ? { directions: [x, y, z], centresMm }
    : undefined
}

function stampedTimesS(
  acquisitions: Acquisition[],
  tickS: number | undefined,
): Float64Array | undefined {
  if (!tickS) return undefined
  const timesS = Float64Array.from(
    acquisitions,
    ({ ticks }) => (ticks - acquisitions[0].ticks) * tickS,
  )
  return timesS[timesS.length - 1] > 0 &&
    timesS.every((time, i) => i === 0 || time >= timesS[i - 1])
    ? timesS
    : undefined
}
