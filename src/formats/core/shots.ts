// Shots, where the records show them. Vendors use the segment counter in two ways: for the shot, or
// for the place along the echo train.
import { extent, median } from '../../numerics/statistics.ts'
import { counted, note } from '../../scan/notes.ts'
import type { Profiles } from '../../scan/scan.ts'
import { linesOf, numberedShots } from '../../scan/shots.ts'
import { trainsByCounters } from './echo-counters.ts'
import type { RawScan } from './raw-scan.ts'

/** The shot of each line of one image, in the order taken. A line is given by its first record. */
type Rule = (lines: number[], raw: RawScan) => number[] | undefined

/** A pause between trains is at least this many of the steps within one. */
const LEAST_PAUSE = 5
/** As a share of the longest. Partial Fourier of 6/8 takes a quarter from some. */
const SHORTEST_TRAIN = 0.75

const RULES: [evidence: string, rule: Rule][] = [
  ['time stamps', byPauses],
  ['segments', bySegments],
  ['echo train length', byTrainLength],
  ['alternating echoes', byAlternation],
]

/** The shot of each profile. Undefined where each excitation is one. */
export function findShots(
  raw: RawScan,
  image: number[],
  profiles: Profiles,
): Int32Array | undefined {
  const { name, records, notes } = raw
  if (records.shot[image[0]] >= 0) return numberedShots(image.map((r) => records.shot[r]))
  if (records.excitation[image[0]] >= 0) return undefined
  if (!Number.isNaN(records.spinEcho[image[0]])) return trainsByCounters(records, image)
  const { frame, slice } = profiles
  const lineOf = linesOf(profiles)
  const firsts: number[] = []
  lineOf.forEach((line, p) => (firsts[line] ??= p))
  const images = [...Map.groupBy(firsts, (p) => frame[p] * 2 ** 16 + slice[p]).values()]
  const lines = images.map((own) => own.map((p) => image[p]))
  for (const [evidence, rule] of RULES) {
    const found = lines.map((own) => rule(own, raw))
    if (!found.every((shots) => shots !== undefined)) continue
    const keys: number[] = []
    images.forEach((own, n) =>
      own.forEach((p, i) => (keys[lineOf[p]] = found[n][i] * images.length + n)),
    )
    const shots = new Set(keys).size
    const text = `By its ${evidence}, ${name} has ${counted(shots, 'shot')}. --shot-length overrides this.`
    notes.push(note('shots-found', text, { values: { shots, evidence } }))
    return numberedShots(Array.from(lineOf, (line) => keys[line]))
  }
  return undefined
}

/** Numbers the runs that begin where `startsAt` holds, if they are trains: several lines each, as a rule. */
function trains(lines: number[], startsAt: (i: number) => boolean): number[] | undefined {
  let shot = 0
  const shots = lines.map((_, i) => (shot += Number(i > 0 && startsAt(i))))
  return 2 * shot < lines.length ? shots : undefined
}

/** Only trains of like length count: a single pause is as likely a breath or a calibration. */
function byPauses(lines: number[], { records: { ticks } }: RawScan): number[] | undefined {
  const steps = lines.slice(1).map((r, i) => ticks[r] - ticks[lines[i]])
  if (steps.length < 3 || !steps.every((step) => step >= 0)) return undefined
  const within = median(steps.toSorted((a, b) => a - b).slice(0, steps.length >> 1))
  // A clock of whole ticks may show no step at all within a train.
  const least = lines.every((r) => Number.isInteger(ticks[r])) ? 1 : 0
  const shots = trains(lines, (i) => steps[i - 1] > LEAST_PAUSE * Math.max(least, within))
  const lengths = Array.from(Map.groupBy(shots ?? [], (shot) => shot).values(), (own) => own.length)
  // Skipped lines shorten some of many trains, and the last may hold what is left.
  const [shortest, longest] = extent(lengths.length > 2 ? lengths.slice(0, -1) : lengths)
  const isRegular = lengths.length > 2 ? shortest >= SHORTEST_TRAIN * longest : shortest === longest
  const isLastPlain = (lengths.at(-1) ?? 0) * SHORTEST_TRAIN <= longest
  return lengths.length > 1 && shortest > 1 && isRegular && isLastPlain ? shots : undefined
}

function bySegments(lines: number[], { records, header }: RawScan): number[] | undefined {
  const { reversed, line } = records
  const segments = lines.map((r) => records.segment[r])
  const distinct = new Set(segments).size
  // In EPI it may only tell the two directions of the readout apart.
  const isPolarity = lines.every(
    (r, i) => (segments[i] === segments[0]) === (reversed[r] === reversed[lines[0]]),
  )
  if (distinct < 2 || distinct === lines.length || isPolarity) return undefined
  const runs = trains(lines, (i) => segments[i] !== segments[i - 1])
  if (runs) return runs
  // A file that was sorted by line has lost the order taken, and its segments can only be shots.
  const isSorted = lines.every((r, i) => i === 0 || line[r] > line[lines[i - 1]])
  const { trainLength } = header
  if (trainLength === undefined ? isSorted : trainLength !== distinct)
    return trainLength === undefined || distinct === Math.ceil(lines.length / trainLength)
      ? segments
      : undefined
  return trains(lines, (i) => segments[i] <= segments[i - 1])
}

function byTrainLength(lines: number[], { header }: RawScan): number[] | undefined {
  const { trainLength = 1, echoTimesS = [] } = header
  // A train with an echo time for each echo gives contrasts of one line.
  if (trainLength < 2 || trainLength === echoTimesS.length || lines.length % trainLength !== 0)
    return undefined
  return lines.map((_, i) => Math.floor(i / trainLength))
}

/** An EPI train runs one way through the lines, and turns its readout at each. */
function byAlternation(lines: number[], { records, header }: RawScan): number[] | undefined {
  if (!header.epi || lines.length < 2) return undefined
  const { reversed, line, partition } = records
  const way = Math.sign(line[lines[1]] - line[lines[0]])
  return trains(lines, (i) => {
    const [last, r] = [lines[i - 1], lines[i]]
    return (
      reversed[r] === reversed[last] ||
      partition[r] !== partition[last] ||
      Math.sign(line[r] - line[last]) !== way
    )
  })
}
