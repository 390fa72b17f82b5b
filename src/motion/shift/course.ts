// From the few numbers of a found path to each profile's shift and weight.
import { extent } from '../../numerics/statistics.ts'
import { AT_REST, noMotion, type Motion, type Pose } from '../../scan/motion.ts'
import type { Scan, Vec3 } from '../../scan/scan.ts'
import type { Estimate, ShiftPath } from '../estimate.ts'
import type { MotionOptions } from '../options.ts'
import { profileTimesS, requireTimesS } from '../timing.ts'
import { AXIS_LETTERS } from '../trace/alignment.ts'
import { maskEstimate } from '../trace/corrections.ts'
import { buildMask } from '../trace/mask.ts'
import { hasFov } from '../trace/shift.ts'
import { clockOf } from './order.ts'
import { Spline } from './path.ts'

/**
 * A found path wanders by about this share of its span at rest. Chosen so that a mask starts at a
 * tenth.
 */
const WANDER = 0.025
/**
 * A direction within 14° of an axis, whose cosine this is, is named after it. Chosen for the
 * wording only.
 */
const ON_AXIS = 0.97

/**
 * How far along its direction the object was at each profile: the path's spline at that profile's
 * shot.
 */
export function distancesMm(scan: Scan, { knotsMm }: ShiftPath): Float64Array {
  const clock = clockOf(scan)
  const spline = new Spline(clock, knotsMm.length - 3)
  const knots = Float64Array.from(knotsMm)
  return clock.map((_, p) => spline.at(knots, p))
}

/**
 * The motion that a path describes: each profile's shift is its distance times the path's
 * direction, added to the shift that a trace gave, if any.
 */
export function shiftByPath(scan: Scan, path: ShiftPath, traced?: Estimate): Estimate {
  const distances = distancesMm(scan, path)
  const known = traced?.motion ?? noMotion(distances.length)
  const motion: Motion = { ...noMotion(distances.length), states: [] }
  distances.forEach((mm, p) => {
    const { shiftMm }: Pose = known.states[known.stateOf[p]]
    if (mm !== distances[p - 1] || known.stateOf[p] !== known.stateOf[p - 1])
      motion.states.push({
        ...AT_REST,
        shiftMm: shiftMm.map((own, axis) => own + mm * path.direction[axis]) as Vec3,
      })
    motion.stateOf[p] = motion.states.length - 1
  })
  const share = traced?.alignment ? path.direction[traced.alignment.axis] : 1
  const displacementMm = distances.map((mm, p) => share * mm + (traced?.displacementMm?.[p] ?? 0))
  return { notes: [], ...traced, method: 'shift', motion, displacementMm, path }
}

/**
 * The weights λ(t) that drop the profiles taken while a found path is away from rest. The scan's
 * timing is needed only for a margin in seconds.
 */
export function maskByPath(scan: Scan, path: ShiftPath, options: MotionOptions): Estimate {
  const displacementMm = distancesMm(scan, path)
  const [low, high] = extent(displacementMm)
  const timesS = options.maskMargin || options.preset ? requireTimesS(scan) : profileTimesS(scan)
  const positions = { displacementMm, noiseMm: WANDER * (high - low), restMm: 0 }
  const mask = buildMask(scan, timesS ?? clockOf(scan), positions, options)
  const report = timesS ? mask.report : { ...mask.report, intervals: [] }
  return { ...maskEstimate(scan, mask), mask: report, displacementMm, path }
}

/** Names a direction for people, as "along z" or "along (0.6, 0, 0.8)". */
export function directionInWords(direction: Vec3): string {
  const axis = direction.findIndex((part) => Math.abs(part) > ON_AXIS)
  const parts = direction.map((part) => Number(part.toFixed(2)) + 0)
  return `along ${axis >= 0 ? AXIS_LETTERS[axis] : `(${parts.join(', ')})`}`
}

/**
 * The unit in which to report a shift: mm, or pixels if the scan gives no field of view along it.
 */
export function lengthUnit(scan: Scan, direction: Vec3): 'mm' | 'pixels' {
  const isKnown = ([0, 1, 2] as const).every(
    (axis) => hasFov(scan, axis) || Math.abs(direction[axis]) < 0.2,
  )
  return isKnown ? 'mm' : 'pixels'
}
