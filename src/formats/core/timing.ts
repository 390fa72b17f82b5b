// The excitation, the shot and the time of each profile.
import type { Profiles, Scan } from '../../scan/scan.ts'
import { excitationIntervalS } from '../labels.ts'
import { excitationsByCounters } from './echo-counters.ts'
import type { Header } from './header.ts'
import type { RawScan } from './raw-scan.ts'
import { KIND, recordsOfKind } from './records.ts'
import { findShots } from './shots.ts'

type Timing = Pick<Scan, 'shots' | 'timesS' | 'repetitionS' | 'sequenceTrS'>

const DAY_S = 86_400
/** Segments of gradient echoes have a TR of milliseconds. A TR above this is that of a whole train. */
const LEAST_TRAIN_TR_S = 0.2
const LEAST_ECHO_SPACING_S = 0.002

/** Writes `profiles.excitation` too. */
export function findTiming(raw: RawScan, image: number[], profiles: Profiles): Timing {
  const { repetitionS: trS, epi } = raw.header
  const stated = statedExcitations(raw, image)
  const taken: number[] = []
  profiles.echo.forEach((echo, p) => {
    taken[echo] ??= 0
    profiles.excitation[p] = stated ? Math.max(0, stated[p] - stated[0]) : taken[echo]++
  })
  const shots = findShots(raw, image, profiles)
  const stampedS = stampedTimesS(raw, image)
  const length = stated ? 1 : linesPerTr(raw.header)
  const areTrains = length > 1 || epi !== undefined || (trS ?? 0) > LEAST_TRAIN_TR_S
  if (shots && areTrains && !stated && !stampedS) profiles.excitation.set(shots)
  const last = profiles.excitation.reduce((a, b) => Math.max(a, b), 0)
  const repetitionS = stampedS
    ? stampedS[image.length - 1] / Math.max(1, last)
    : trS &&
      (shots || length === 1
        ? excitationIntervalS(profiles, trS)
        : evenIntervalS(profiles, trS, length))
  const timesS = stampedS ?? withPauses(raw, image, profiles, repetitionS)
  return { shots, timesS, repetitionS, sequenceTrS: trS }
}

/** The header's train length, unless it counts the contrasts of one line or cannot fit into TR. */
function linesPerTr({ trainLength = 1, echoTimesS = [], repetitionS = Infinity }: Header): number {
  const fits = trainLength * LEAST_ECHO_SPACING_S <= repetitionS
  return fits && trainLength !== echoTimesS.length ? trainLength : 1
}

/** Where it is not known which lines share a train, they share the trains' time evenly. */
function evenIntervalS(profiles: Profiles, trS: number, trainLength: number): number {
  const { frame, slice, echo } = profiles
  const lines = echo.filter(
    (own, p) => own === echo[0] && frame[p] === frame[0] && slice[p] === slice[0],
  ).length
  const trains = Math.ceil(lines / trainLength)
  // Slices whose trains follow one another take turns within TR.
  let turn = 0
  while (turn < profiles.count && slice[turn] === slice[0]) turn++
  const back = slice.indexOf(slice[0], turn)
  const sharing = back < 0 || turn >= lines ? 1 : new Set(slice.subarray(0, back)).size
  return (trS * trains) / lines / sharing
}

function statedExcitations({ records, header }: RawScan, image: number[]): number[] | undefined {
  if (records.excitation[image[0]] >= 0) return image.map((r) => records.excitation[r])
  if (Number.isNaN(records.spinEcho[image[0]])) return undefined
  const taken = [...image, ...recordsOfKind(records, KIND.rejected)].sort((a, b) => a - b)
  const numbers = excitationsByCounters(records, taken, header.hasSpinEchoTrains)
  return numbers.filter((_, i) => records.kind[taken[i]] !== KIND.rejected)
}

/** Stamps that count from midnight start again there. */
function stampedTimesS(
  { records: { ticks }, header: { tickS } }: RawScan,
  image: number[],
): Float64Array | undefined {
  if (!tickS) return undefined
  const timesS = Float64Array.from(image, (r) => {
    const timeS = (ticks[r] - ticks[image[0]]) * tickS
    return timeS < -DAY_S / 2 ? timeS + DAY_S : timeS
  })
  const rises = timesS.every((time, i) => i === 0 || time >= timesS[i - 1])
  return rises && timesS[timesS.length - 1] > 0 ? timesS : undefined
}

/**
 * A clock that is noted only as each dynamic or slice starts shows the pauses between them.
 * Undefined where it adds nothing to the repetition time.
 */
function withPauses(
  { records: { ticks }, header: { tickS } }: RawScan,
  image: number[],
  { excitation }: Profiles,
  intervalS: number | undefined,
): Float64Array | undefined {
  if (!intervalS || !tickS || !image.some((r) => Number.isNaN(ticks[r]))) return undefined
  let pausesS = 0
  let originS: number | undefined
  const timesS = Float64Array.from(image, (r, p) => {
    const evenS = excitation[p] * intervalS
    if (!Number.isNaN(ticks[r])) {
      originS ??= ticks[r] * tickS - evenS
      const lateS = ticks[r] * tickS - originS - evenS
      if (lateS > pausesS + 2 * intervalS + 0.002) pausesS = lateS
    }
    return evenS + pausesS
  })
  return pausesS > 0 ? timesS : undefined
}
