// How far out each interleave samples densely enough to make an image of its own.
import { pointCount, pointRange, type Points } from '../../numerics/points.ts'
import { extent, median, range } from '../../numerics/statistics.ts'
import { turnGaps, type TurnGap } from '../../numerics/turn-gaps.ts'
import { rounded } from '../../scan/notes.ts'
import type { NonCartesianScan, Scan } from '../../scan/scan.ts'
import type { Hints } from '../estimate.ts'

/**
 * The widest gap between a navigator's turns, in steps of 1/FOV. Chosen a little over 1, as slight
 * aliasing reaches only the rim of the field of view.
 */
const WIDEST_GAP = 1.3
/**
 * A navigator's least radius, in cycles per field of view. Chosen: less shows too little to turn
 * by.
 */
const NEEDED_CYCLES = 5
/** The interleaves whose gaps are measured. Chosen few, as they are mostly turned copies of one. */
const ARMS_MEASURED = 3

/** The side of the square field of view that navigators are measured in, in pixels. */
export function fieldPx({ matrix }: NonCartesianScan): number {
  return Math.max(matrix[0], matrix[1])
}

/**
 * The radius, in cycles per pixel, within which one interleave's own turns lie no more than
 * `widestGap` Nyquist steps apart. By Nyquist, a step is 1/FOV, so this disc gives a small image of
 * its own with next to no aliasing.
 */
export function navigatorRadius(scan: NonCartesianScan, widestGap = WIDEST_GAP): number {
  return median(gapsOfArms(scan).map((gaps) => denseRadius(gaps, widestGap / fieldPx(scan))))
}

const knownGaps = new WeakMap<Points, TurnGap[][]>()

function gapsOfArms({ trajectory, samples }: NonCartesianScan): TurnGap[][] {
  const arms = pointCount(trajectory) / samples
  const measured = Math.min(arms, ARMS_MEASURED)
  const gaps =
    knownGaps.get(trajectory) ??
    range(measured).map((i) =>
      turnGaps(
        pointRange(trajectory, Math.floor((i * arms) / measured) * samples, samples),
        samples,
      ),
    )
  knownGaps.set(trajectory, gaps)
  return gaps
}

function denseRadius(turns: readonly TurnGap[], widest: number): number {
  const gaps = turns.map(({ radius, gap }) => ({
    inner: radius - gap / 2,
    outer: radius + gap / 2,
    isDense: gap <= widest,
  }))
  // Any sample at the centre covers this much around it.
  const least = widest / 2
  if (!gaps.some(({ inner }) => inner <= 2 * widest)) return least
  const [firstWide] = extent(gaps.filter(({ isDense }) => !isDense).map(({ inner }) => inner))
  const dense = gaps.filter(({ isDense, inner }) => isDense && inner < firstWide)
  return Math.max(least, extent(dense.map(({ outer }) => outer))[1])
}

/** True if each shot is its own navigator, or the user asks for what only navigators serve. */
export function isForNavigators(scan: Scan, { options, still }: Hints): boolean {
  const isAsked =
    still !== undefined || options.registration !== 'default' || options.search === false
  return isAsked || whyNotNavigable(scan) === undefined
}

/** Why the shots of this scan cannot be registered, as a sentence; `undefined` if they can. */
export function whyNotNavigable(scan: Scan, hasStillScan = false): string | undefined {
  if (scan.kind === 'cartesian')
    return `${scan.name} is a Cartesian scan, whose profiles share no centre to register by.`
  if (scan.trajectory.dimensions === 3)
    return `${scan.name} has a 3D trajectory, and rigid registration works within a plane.`
  if (!hasStillScan && scan.profiles.count <= scan.slices * scan.echoes)
    return `${scan.name} has one shot in each slice, and no still scan to register it to.`
  const radius = navigatorRadius(scan)
  const cycles = radius * fieldPx(scan)
  if (cycles >= NEEDED_CYCLES) return undefined
  return (
    `The centre of ${scan.name} is too small to navigate by: one shot alone samples it densely to a radius of ` +
    `${rounded(cycles, 2)} cycles per field of view (${rounded(radius, 2)} per pixel), and a radius of ` +
    `${NEEDED_CYCLES} (${rounded(NEEDED_CYCLES / fieldPx(scan), 2)} per pixel) is needed.`
  )
}
