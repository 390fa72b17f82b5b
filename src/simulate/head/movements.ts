import type { Random } from '../../numerics/random.ts'
import { range } from '../../numerics/statistics.ts'
import { add3 } from '../../scan/geometry.ts'
import type { HeadDesign } from './design.ts'
import { perAxis, type HeadPose } from './ellipsoids.ts'

const RAD_PER_DEG = Math.PI / 180
const THROUGH_SLICE: HeadPose = { turnsRad: [5 * RAD_PER_DEG, 0, 0], shiftMm: [0, 0, 6] }

/** The pose of each shot. Shot 0 is at rest, and every way of moving reaches its largest size once. */
export function posesOf(design: HeadDesign, random: Random): HeadPose[] {
  const { shots, dimensions, motion, rotation, shift, throughSlice = [] } = design
  const joltShot = Math.max(1, Math.round(shots * (0.5 + random.within(0.2))))
  const paths: Record<HeadDesign['motion'], () => number[]> = {
    still: () => range(shots).map(() => 0),
    random: () => range(shots).map((shot) => (shot === 0 ? 0 : random.within(1))),
    drift: () => drift(shots, random),
    jolt() {
      const step = random.uniform() < 0.5 ? -2 : 2
      return drift(shots, random).map((value, shot) => value + (shot >= joltShot ? step : 0))
    },
  }
  const path = (largest: number): number[] => reaching(largest, paths[motion]())
  const turns = perAxis((axis) => path(dimensions === 3 || axis === 2 ? rotation * RAD_PER_DEG : 0))
  const shifts = perAxis((axis) => path(axis < dimensions ? shift : 0))
  return range(shots).map((shot) => {
    const through = Number(throughSlice.includes(shot))
    const at = (ways: number[][]): HeadPose['shiftMm'] => perAxis((axis) => ways[axis][shot])
    return {
      turnsRad: add3(at(turns), THROUGH_SLICE.turnsRad, through),
      shiftMm: add3(at(shifts), THROUGH_SLICE.shiftMm, through),
    }
  })
}

/** A slope and up to one slow wave, from 0 and within ±1. */
function drift(shots: number, random: Random): number[] {
  const [slope, cycles, phaseRad] = [
    random.within(2),
    0.7 + random.within(0.3),
    random.within(Math.PI),
  ]
  const at = (share: number): number =>
    slope * share + 0.5 * Math.sin(2 * Math.PI * cycles * share + phaseRad)
  return reaching(
    1,
    range(shots).map((shot) => at(shot / shots) - at(0)),
  )
}

function reaching(largest: number, values: number[]): number[] {
  const peak = Math.max(...values.map(Math.abs))
  return values.map((value) => (peak > 0 ? (largest * value) / peak : 0))
}
