// The breathing of every profile, from the centre of k-space. Each slice has a signal of its own.
import { extent, median, quantile, range } from '../../numerics/statistics.ts'
import { counted, note, rounded, warning } from '../../scan/notes.ts'
import type { Scan } from '../../scan/scan.ts'
import { traceAt } from '../../scan/trace.ts'
import type { TaskContext } from '../../work/task.ts'
import { profileTimesS } from '../timing.ts'
import type { Breathing, NoBreathing } from './outcome.ts'
import { fromRest, restNotes } from './rest.ts'
import { rhythmOf, type Band } from './self-gating.ts'
import { visitsOf } from './visits.ts'

interface SliceSignal {
  /** The signal on the scan's clock. */
  timesS: number[]
  values: number[]
  breaths: number
  /** On that clock. */
  period: number
  isSure: boolean
}

/**
 * The fewest passes through the centre of k-space. Chosen: fewer cannot tell a rhythm from noise.
 */
const FEWEST_VISITS = 24
/** The fewest breaths in a scan. Chosen: anything slower looks like a drift. */
const FEWEST_BREATHS = 1.5
/** The fewest visits that follow a breath. Chosen as twice Nyquist's two. */
const VISITS_PER_BREATH = 4
/** From 5 to 42 breaths a minute, which stays below a pulse. A rodent takes up to 180. */
const RATE_HZ = { slowest: 0.08, fastest: 0.7, rodent: 3 }
/**
 * A smaller field of view is taken for a rodent's, which breathes faster. Chosen below any adult's
 * torso.
 */
const RODENT_FOV_MM = 100
/**
 * The longest stretch without a visit, as a share of the scan. Chosen: a longer one can hide whole
 * breaths.
 */
const LONGEST_GAP = 0.1
/**
 * The signal is 1 at this quantile. Chosen below 1, so that one deep breath does not set the scale.
 */
const FULL_BREATH = 0.95

/**
 * Self-gating: finds the breathing in the samples at the centre of k-space, slice by slice, by
 * `rhythmOf` (Feng et al., 2016). The signal is interpolated to every profile, and runs from 0 at
 * rest to about 1 at a full breath. Where there is none, the result says why.
 */
export function breathingInData(scan: Scan, context: TaskContext): Breathing | NoBreathing {
  const { count, slice, echo, excitation } = scan.profiles
  const timesS = profileTimesS(scan)
  const clock = timesS ?? Float64Array.from(excitation)
  const firstEchoes = Map.groupBy(
    range(count).filter((p) => echo[p] === 0),
    (p) => slice[p],
  )
  const slices = range(scan.slices).map((n) =>
    sliceSignal(scan, firstEchoes.get(n) ?? [], clock, !!timesS, context),
  )
  const found = slices.filter((own) => 'values' in own)
  const missing = slices.filter((own) => 'reason' in own)
  if (missing.length > found.length) return missing[0]
  const signal = clock.map((time, p) => {
    const own = slices[slice[p]]
    return 'values' in own ? traceAt(own, time) : 0
  })
  const breaths = Math.round(median(found.map((own) => own.breaths)))
  const periodS = timesS && median(found.map((own) => own.period))
  const notes = [
    note(
      'breathing-found',
      `The centre of k-space shows about ${counted(breaths, 'breath')}${periodS ? ` of ${rounded(periodS, 2)} s` : ''} in ${scan.name}.`,
      { values: { breaths, ...(periodS && { periodS }) } },
    ),
    ...restNotes(found.every(({ isSure }) => isSure)),
  ]
  if (missing.length > 0)
    notes.push(
      warning(
        'slices-without-breathing',
        `No breathing was found in ${missing.length} of the ${scan.slices} slices, which count as still.`,
        {
          values: { slices: range(scan.slices).filter((n) => 'reason' in slices[n]) },
        },
      ),
    )
  return { signal, signalSource: 'self-gating', notes }
}

function sliceSignal(
  scan: Scan,
  profiles: number[],
  clock: Float64Array,
  isTimed: boolean,
  context: TaskContext,
): SliceSignal | NoBreathing {
  const visits = visitsOf(
    scan,
    profiles.toSorted((a, b) => clock[a] - clock[b]),
    context,
  )
  const timesS = visits.map(({ profile }) => clock[profile])
  const [start, end] = extent(profiles.map((p) => clock[p]))
  const gaps = [...timesS, end].map((time, n) => time - (timesS[n - 1] ?? start))
  if (visits.length < FEWEST_VISITS)
    return { reason: visits.length < profiles.length ? 'no-centre' : 'too-short' }
  if (visits.length < profiles.length && extent(gaps)[1] > LONGEST_GAP * (end - start))
    return { reason: 'no-centre' }
  const band: Band = [FEWEST_BREATHS, visits.length / VISITS_PER_BREATH]
  if (isTimed) {
    const isRodent = (scan.fovMm?.[0] || Infinity) < RODENT_FOV_MM
    band[0] = Math.max(band[0], RATE_HZ.slowest * (end - start))
    band[1] = Math.min(band[1], RATE_HZ[isRodent ? 'rodent' : 'fastest'] * (end - start))
  }
  if (band[1] < band[0] + 1) return { reason: band[0] > FEWEST_BREATHS ? 'no-centre' : 'too-short' }
  const rhythm = rhythmOf(visits, scan.coils, band)
  if (!rhythm) return { reason: 'still' }
  const { values, isSure } = fromRest(rhythm.values)
  const full = quantile(values, FULL_BREATH)
  const { breaths } = rhythm
  return {
    timesS,
    values: Array.from(values, (value) => value / full),
    breaths,
    period: (end - start) / breaths,
    isSure,
  }
}
