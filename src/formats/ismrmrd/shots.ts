// Shots, where the acquisitions show them. Vendors use the segment counter in two ways: for the
// shot, or for the place along the echo train.
import { median } from '../../numerics/statistics.ts'
import { counted, note, type Note } from '../../scan/notes.ts'
import type { Profiles } from '../../scan/scan.ts'
import { linesOf, numberedShots } from '../../scan/shots.ts'
import type { Acquisition } from './acquisitions.ts'
import { FLAG, flagMask } from './flags.ts'
import { SHOT_PARAMETER, type Header } from './header.ts'

/** The shot of each line of one image, in the order taken. */
type Rule = (lines: Acquisition[], header: Header) => number[] | undefined

/** A pause between trains is at least this many of the steps within one. */
const LEAST_PAUSE = 5

const RULES: [evidence: string, rule: Rule][] = [
  ['time stamps', byPauses],
  ['segments', bySegments],
  ['echo train length', byTrainLength],
]

export function shotsOfAcquisitions(
  name: string,
  acquisitions: Acquisition[],
  profiles: Profiles,
  header: Header,
  notes: Note[],
): Int32Array | undefined {
  if (header.parameters.has(SHOT_PARAMETER)) return numberedShots(unwrapped(acquisitions))
  const { frame, slice } = profiles
  const lineOf = linesOf(profiles)
  const firsts: number[] = []
  lineOf.forEach((line, p) => (firsts[line] ??= p))
  const images = [...Map.groupBy(firsts, (p) => frame[p] * 2 ** 16 + slice[p]).values()]
  for (const [evidence, rule] of RULES) {
    const found = images.map((own) =>
      rule(
        own.map((p) => acquisitions[p]),
        header,
      ),
    )
    if (!found.every((shots) => shots !== undefined)) continue
    const keys: number[] = []
    images.forEach((own, image) =>
      own.forEach((p, i) => (keys[lineOf[p]] = found[image][i] * images.length + image)),
    )
    const shots = new Set(keys).size
    const text = `By its ${evidence}, ${name} has ${counted(shots, 'shot')}. --shot-length overrides this.`
    notes.push(note('shots-found', text, { values: { shots, evidence } }))
    return numberedShots(Array.from(lineOf, (line) => keys[line]))
  }
  return undefined
}

/** The counter has 16 bits, and a scan may have more shots. */
function unwrapped(acquisitions: Acquisition[]): number[] {
  let shot = 0
  return acquisitions.map(({ segment }) => (shot += ((segment - shot) << 16) >> 16))
}

/** Numbers the runs that begin where `startsAt` holds, if they are trains: several lines each, as a rule. */
function trains(lines: Acquisition[], startsAt: (i: number) => boolean): number[] | undefined {
  let shot = 0
  const shots = lines.map((_, i) => (shot += Number(i > 0 && startsAt(i))))
  return 2 * shot < lines.length ? shots : undefined
}

/** Only trains of one length count: a single pause is as likely a breath or a calibration. */
function byPauses(lines: Acquisition[]): number[] | undefined {
  const steps = lines.slice(1).map(({ ticks }, i) => ticks - lines[i].ticks)
  if (steps.length < 3 || steps.some((step) => step < 0)) return undefined
  const within = median(steps.toSorted((a, b) => a - b).slice(0, steps.length >> 1))
  const shots = trains(lines, (i) => steps[i - 1] > LEAST_PAUSE * Math.max(1, within))
  const length = shots?.indexOf(1) ?? -1
  const isRegular = length > 1 && shots?.every((shot, i) => shot === Math.floor(i / length))
  return isRegular && lines.length >= 2 * length ? shots : undefined
}

function bySegments(lines: Acquisition[], header: Header): number[] | undefined {
  const segments = lines.map(({ segment }) => segment)
  const distinct = new Set(segments).size
  // In EPI it may only tell the two directions of the readout apart.
  const isPolarity = lines.every(
    ({ segment, flags }) =>
      (segment === segments[0]) === !((flags ^ lines[0].flags) & flagMask(FLAG.reversed)),
  )
  if (distinct < 2 || distinct === lines.length || isPolarity) return undefined
  const runs = trains(lines, (i) => segments[i] !== segments[i - 1])
  if (runs) return runs
  // A file that was sorted by line has lost the order taken, and its segments can only be shots.
  const isSorted = lines.every(({ line }, i) => i === 0 || line > lines[i - 1].line)
  const { trainLength } = header
  if (trainLength === undefined ? isSorted : trainLength !== distinct)
    return trainLength === undefined || distinct === Math.ceil(lines.length / trainLength)
      ? segments
      : undefined
  return trains(lines, (i) => segments[i] <= segments[i - 1])
}

function byTrainLength(lines: Acquisition[], header: Header): number[] | undefined {
  const { trainLength = 1, echoTimesS } = header
  // A train with an echo time for each echo gives contrasts of one line.
  if (trainLength < 2 || trainLength === echoTimesS.length || lines.length % trainLength !== 0)
    return undefined
  return lines.map((_, i) => Math.floor(i / trainLength))
}
