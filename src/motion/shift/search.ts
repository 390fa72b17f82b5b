// Finds the path of a shift, from the centre of k-space outwards: first its direction, then its course.
import { hermitianEigen } from '../../numerics/algebra/eigen.ts'
import { clamp, extent, range, sum } from '../../numerics/statistics.ts'
import type { CartesianScan, Vec3 } from '../../scan/scan.ts'
import type { HybridSample } from '../trace/autofocus/hybrid-sample.ts'
import { Focus } from './focus.ts'
import type { Order } from './order.ts'
import { restingPath, Spline, unitAlong, type Path, type Track } from './path.ts'
import { columnsOf, movedBack } from './sample.ts'

export interface Search {
  scan: CartesianScan
  order: Order
  samples: HybridSample[]
  /** Along which the object may have moved. */
  axes: number[]
  progress(share: number): void
}

/** A path, and the view of the scan in which it was last sharpened. */
export interface Sharpened {
  path: Path
  focus: Focus
}

/** The first round's largest radius, in steps of k. From a sweep over simulated breath-holds. */
const FIRST_RADIUS = 8
/**
 * The radius across the outer axis while the direction is free, in steps of k. From the same sweep.
 */
const ACROSS = { volume: 10, slice: 48 }
/**
 * Once the direction is known, a volume keeps the first radius across the outer axis, and the
 * second more along the motion. From the same sweep.
 */
const ACROSS_MOTION = [8, 16]
/** What a slice keeps across the outer axis by then, in steps of k. From the same sweep. */
const LARGEST_RADIUS = 128
/**
 * The last round's taper reaches this many times as far as k-space, so that the outer lines count.
 * From the same sweep.
 */
const BEYOND_EDGE = 1.3
/** The positions along the readout in a volume's last round. From the same sweep. */
const COLUMNS = 8
/** A knot with less than this share of the largest leverage is not seen. From the same sweep. */
export const UNSEEN = 0.01

/**
 * The first search, which finds the direction. It fits a track along each axis, taking in more of
 * the outer (slowest) axis of k-space in each round, at a low resolution across it.
 */
export function searchFreely(search: Search): Sharpened {
  const across = isVolume(search.scan) ? ACROSS.volume : ACROSS.slice
  const start = restingPath(search.axes.map(unitAlong), search.order.pieces)
  return grown(search, start, [across, across, across], { growth: 1.6, turns: [] })
}

/**
 * The second search, which finds the course. It fits a single track, starting along the principal
 * axis of the free path, and ends at the finest resolution.
 */
export function searchAlong(search: Search, free: Sharpened): Sharpened {
  const { scan, order, axes, progress } = search
  const direction = mainDirection(free)
  const turns = axes.length > 1 ? axes : []
  const { path } = grown(
    { ...search, progress: (share) => progress(0.8 * share) },
    restingPath([direction], order.pieces),
    acrossOf(
      scan,
      direction.map((part) => part * part),
    ),
    { growth: 1.4, turns },
  )
  const { focus, isJoined } = finestFocus(search, path)
  const tick = (): void => progress(0.9)
  const last = { iterations: 20, tick, turns: turns.filter((axis) => isJoined || axis > 0) }
  return { focus, path: focus.sharpen(path, last) }
}

/**
 * The `Focus` for the last round. If a volume moves little along its readout, a few positions along
 * x show its edges at full resolution, and `isJoined` is false. Otherwise it is the whole image,
 * with less resolution across the outer axis.
 */
export function finestFocus(
  { scan, order, samples }: Search,
  path: Path,
): { focus: Focus; isJoined: boolean } {
  const [{ direction }] = path
  const whole = edgesOf(scan).map((edge) => BEYOND_EDGE * edge) as Vec3
  if (!isVolume(scan) || Math.abs(direction[0]) > 0.3) {
    const most = acrossOf(
      scan,
      direction.map((part) => 1.5 * Math.abs(part)),
    ).with(order.outer, Infinity)
    const radii = whole.map((radius, axis) => Math.min(radius, most[axis])) as Vec3
    return { focus: new Focus(scan, order, samples, radii), isJoined: true }
  }
  const alongX = new Spline(order.clock, order.pieces)
    .shifts(path)
    .map((px, i) => (i % 3 === 0 ? px : 0))
  const columns = samples.map((sample) => columnsOf(movedBack(scan, sample, alongX), COLUMNS))
  return { focus: new Focus(scan, order, columns, whole), isJoined: false }
}

function acrossOf(scan: CartesianScan, shares: number[]): Vec3 {
  const [least, more] = ACROSS_MOTION
  return shares.map((share) => (isVolume(scan) ? least + more * share : LARGEST_RADIUS)) as Vec3
}

function isVolume({ axes: [, y, z] }: CartesianScan): boolean {
  return y.count > 1 && z.count > 1
}

function edgesOf({ axes }: CartesianScan): Vec3 {
  return axes.map(({ period, pixels }, axis) => (axis ? period : pixels) / 2 + 1) as Vec3
}

/** Each round takes in more of the outer axis, where the last one left the image sharp enough to judge by. */
function grown(
  { scan, order, samples, progress }: Search,
  start: Path,
  across: Vec3,
  { growth, turns }: { growth: number; turns: number[] },
): Sharpened {
  const edges = edgesOf(scan)
  const round = (path: Path, outer: number): Sharpened => {
    const radii = edges.map((edge, axis) =>
      axis === order.outer ? outer : Math.min(edge, across[axis], 1.5 * outer),
    ) as Vec3
    const focus = new Focus(scan, order, samples, radii)
    const sharpened = focus.sharpen(path, {
      iterations: 16,
      turns: outer > 1.5 * FIRST_RADIUS ? turns : [],
      tick: () => progress(outer / growth / edges[order.outer]),
    })
    return { focus, path: sharpened.map((track) => carriedOn(track, focus)) }
  }
  const upTo = (outer: number): Sharpened =>
    round(outer > FIRST_RADIUS ? upTo(outer / growth).path : start, outer)
  return upTo(edges[order.outer])
}

/** Before the first knot that is seen and after the last, the object stays where it was. */
function carriedOn({ direction, knots }: Track, focus: Focus): Track {
  const leverage = focus.leverageOf(direction)
  const floor = UNSEEN * extent(leverage)[1]
  const seen = range(knots.length).filter((n) => leverage[n] >= floor)
  return { direction, knots: knots.map((_, n) => knots[clamp(n, seen[0], seen[seen.length - 1])]) }
}

/** The first principal axis of the path, over the knots that are seen along every axis. */
function mainDirection({ path, focus }: Sharpened): Vec3 {
  const leverages = path.map(({ direction }) => focus.leverageOf(direction))
  const weights = leverages[0].map((_, n) => Math.min(...leverages.map((own) => own[n])))
  const centred = path.map(({ knots }) => {
    const middle = sum(knots.map((value, n) => value * weights[n])) / (sum(weights) || 1)
    return knots.map((value) => value - middle)
  })
  const products = centred.flatMap((a) =>
    centred.flatMap((b) => [sum(a.map((value, n) => value * b[n] * weights[n])), 0]),
  )
  const vector = hermitianEigen(Float64Array.from(products), path.length).vector(0)
  const shares = path.map((_, t) => vector[2 * t] + vector[2 * t + 1])
  return range(3).map(
    (axis) =>
      sum(path.map(({ direction }, t) => direction[axis] * shares[t])) / Math.hypot(...shares),
  ) as Vec3
}
