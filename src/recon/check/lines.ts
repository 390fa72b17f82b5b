// Whether the lines of a Cartesian scan lie where their samples say that they belong.
import { addPower } from '../../numerics/complex.ts'
import { indexOfLargest, median, range } from '../../numerics/statistics.ts'
import { warning, type Note } from '../../scan/notes.ts'
import { ask } from '../../scan/remedy.ts'
import type { CartesianScan } from '../../scan/scan.ts'
import type { Subject } from './subject.ts'

/** Chosen: fewer lines are too few to tell order from chance. */
const FEWEST_LINES = 16
/**
 * The strong lines are the top `share` of all, if they have `overMedian` times the median's power.
 * Chosen to pick out the centre of k-space, and no noise.
 */
const STRONG = { share: 1 / 8, overMedian: 4, fewest: 4 }
/**
 * A line is far from the peak beyond this `distance`, as a share of k-space. In random order three
 * in four strong lines would be. The `share` that raises suspicion is chosen well below that.
 */
const FAR = { distance: 1 / 8, share: 0.3 }
/** On both sides of a second peak, power falls below this share of it. Chosen to ignore ripples. */
const VALLEY = 0.25
/**
 * Tagging makes side peaks of at most a quarter of the centre's power. Chosen with a margin on
 * that.
 */
const SIDE_PEAK = 0.4

/**
 * Warns if the lines seem not to be sorted. Power falls away from the centre of k-space, whatever
 * the object does meanwhile. Lines that are stored in the order of their echo trains have their
 * strong ones spread over all of it.
 */
export function checkLineOrder(subject: Subject<CartesianScan>): Note | undefined {
  const { scan } = subject
  const [inPlane, through] = (['ky', 'kz'] as const).map((along) => centralPlane(subject, along))
  // An array's lines may lie along the axis that was taken for its readout.
  const planes = { ky: inPlane, kz: through, kx: transposed(inPlane) }
  const axis = (['ky', 'kz', 'kx'] as const).find((along) => isUnsorted(linePowers(planes[along])))
  if (!axis) return undefined
  return warning(
    'lines-unsorted',
    `The lines of ${scan.name} do not seem sorted: the strongest lie all over ${axis}, as when they are stored in the order taken. Sort them, or save them with their line numbers. If an array's axes were mistaken, name them with --axes.`,
    { values: { axis }, remedies: ask('axes') },
  )
}

interface Line<Power> {
  step: number
  power: Power
}

/** The power of each sample, over the coils, in the lines through the centre that differ along one axis. */
function centralPlane(
  { scan, group, read, coils }: Subject<CartesianScan>,
  along: 'ky' | 'kz',
): Line<Float64Array>[] {
  const [steps, others] = [scan.profiles[along], scan.profiles[along === 'ky' ? 'kz' : 'ky']]
  const profileAt = new Map<number, number>()
  for (const p of group.profiles) if (others[p] === 0) profileAt.set(steps[p], p)
  if (profileAt.size < FEWEST_LINES) return []
  const row = new Float32Array(2 * scan.samples)
  return Array.from(profileAt, ([step, p]) => {
    const power = new Float64Array(scan.samples)
    for (const coil of coils) {
      read(p, coil, row)
      addPower(power, row)
    }
    return { step, power }
  }).sort((a, b) => a.step - b.step)
}

function transposed(plane: Line<Float64Array>[]): Line<Float64Array>[] {
  return range(plane.at(0)?.power.length ?? 0).map((step) => {
    const power = new Float64Array(plane.length)
    for (let n = 0; n < plane.length; n++) power[n] = plane[n].power[step]
    return { step, power }
  })
}

/** The geometric mean over the samples around the echo takes no notice of a spike. */
function linePowers(plane: Line<Float64Array>[]): Line<number>[] {
  const echo = new Float64Array(plane.at(0)?.power.length ?? 0)
  for (const { power } of plane) addRoots(echo, power)
  const [peak, reach] = [indexOfLargest(echo), Math.max(4, echo.length >> 4)]
  return plane
    .map(({ step, power }) => ({
      step,
      power: geometricMean(power.subarray(Math.max(0, peak - reach), peak + reach + 1)),
    }))
    .filter(({ power }) => power > 0)
}

function addRoots(totals: Float64Array, values: Float64Array): void {
  for (let i = 0; i < totals.length; i++) totals[i] += Math.sqrt(values[i])
}

/** Of the values that are not 0. */
function geometricMean(values: Float64Array): number {
  let logs = 0,
    count = 0
  for (let i = 0; i < values.length; i++) {
    if (!values[i]) continue
    logs += Math.log(values[i])
    count++
  }
  return Math.exp(logs / count)
}

function isUnsorted(lines: Line<number>[]): boolean {
  if (lines.length < FEWEST_LINES) return false
  const floor = STRONG.overMedian * median(lines.map(({ power }) => power))
  const strong = range(lines.length)
    .filter((n) => lines[n].power > floor)
    .sort((a, b) => lines[b].power - lines[a].power)
    .slice(0, Math.max(STRONG.fewest, STRONG.share * lines.length))
  if (strong.length < STRONG.fewest) return false
  const [peak] = strong
  const span = lines[lines.length - 1].step - lines[0].step
  const isFar = (n: number): boolean =>
    Math.abs(lines[n].step - lines[peak].step) > FAR.distance * span
  if (strong.filter(isFar).length < FAR.share * strong.length) return false
  // The lines beside k = 0 are the next strongest, and in a sorted scan they lie beside it.
  const second = strong.slice(1, 3).find((n) => isSummit(lines, n, peak))
  if (second === undefined) return false
  const [top, rival] = [lines[peak], lines[second]]
  const isMirrored = strong.some((n) => Math.abs(lines[n].step + rival.step - 2 * top.step) <= 1)
  const hasShoulder = strong.includes(peak - 1) || strong.includes(peak + 1)
  const isTagged = isMirrored && hasShoulder && rival.power < SIDE_PEAK * top.power
  return !isTagged
}

/** A decaying echo train makes its first lines strong too, but they rise all the way to the edge. */
function isSummit(lines: Line<number>[], at: number, peak: number): boolean {
  const sides =
    at < peak
      ? [lines.slice(0, at), lines.slice(at, peak)]
      : [lines.slice(peak, at), lines.slice(at)]
  return sides.every((side) => side.some(({ power }) => power < VALLEY * lines[at].power))
}
