// The order of the slices, and where they lie.
import { dot3 } from '../../scan/geometry.ts'
import { note } from '../../scan/notes.ts'
import type { Geometry } from '../../scan/scan.ts'
import type { SlicePose } from './header.ts'
import type { RawScan } from './raw-scan.ts'

/** Directions within 2.5° of each other count as one. */
const PARALLEL = 0.999

function isSound({ centreMm, directions }: SlicePose): boolean {
  return (
    directions.every((direction) => Math.abs(Math.hypot(...direction) - 1) < 0.01) &&
    Math.abs(dot3(directions[0], directions[1])) < 0.01 &&
    centreMm.every(Number.isFinite)
  )
}

/** The file's slice numbers in the order of the image. Interleaved slices may be numbered as taken. */
export function slicesInSpace(
  { name, header, records, notes }: RawScan,
  image: number[],
): number[] {
  const slices = [...new Set(image.map((r) => records.slice[r]))].sort((a, b) => a - b)
  const poses = slices.flatMap((slice) => header.poses?.get(slice) ?? [])
  if (poses.length < slices.length) return slices
  const [, , normal] = poses[0].directions
  const heights = poses.map(({ centreMm }) => dot3(centreMm, normal))
  const steps = heights.slice(1).map((height, i) => height - heights[i])
  const isStack = poses.every(({ directions }) => dot3(directions[2], normal) > PARALLEL)
  if (!isStack || steps.every((step) => step >= 0) || steps.every((step) => step <= 0))
    return slices
  notes.push(
    note(
      'slices-sorted',
      `The slices of ${name} are numbered out of their order in space, and are sorted by position.`,
    ),
  )
  return [...slices.keys()].sort((a, b) => heights[a] - heights[b]).map((i) => slices[i])
}

export function geometryOf({ header }: RawScan, slices: number[]): Geometry | undefined {
  const poses = slices.flatMap((slice) => header.poses?.get(slice) ?? []).filter(isSound)
  if (poses.length < slices.length) return undefined
  const [{ directions }] = poses
  const isStack = poses.every((pose) =>
    pose.directions.every((direction, axis) => dot3(direction, directions[axis]) > PARALLEL),
  )
  return {
    directions,
    centresMm: poses.map(({ centreMm }) => centreMm),
    ...(!isStack && { sliceDirections: poses.map((pose) => pose.directions) }),
    ...(header.shown && isStack && { shown: header.shown }),
  }
}
