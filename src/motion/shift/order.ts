// What the order of a scan's profiles lets a search for a shift see.
import { clamp, range } from '../../numerics/statistics.ts'
import { groupsOf } from '../../scan/groups.ts'
import type { CartesianScan, Scan } from '../../scan/scan.ts'
import { shotsOf, skippedProfiles } from '../../scan/shots.ts'
import { takenTogether } from '../taken-together.ts'

export interface Order {
  /** The profiles of each image whose sharpness is judged. */
  images: Uint32Array[]
  /** Of each profile: how far the scan had come, from 0 to 1. */
  clock: Float64Array
  /** Into how many pieces the path is cut. */
  pieces: number
  /** The axis whose k changes most slowly. */
  outer: 1 | 2
}

/** Chosen: an image with fewer lines has too few edges to judge sharpness by. */
const FEWEST_LINES = 16
/**
 * The most images taken one after another. Chosen to bound the time, as each adds its own knots.
 */
const MOST_PASSES = 24
/**
 * About this many images are judged, and at least one of each pass. Chosen few, as each costs as
 * much again.
 */
const IMAGES_AT_ONCE = 3
/** The most pieces of the path in one pass. Chosen to bound the unknowns. */
const MOST_PIECES = 256
/**
 * Pieces of the path for each plane of a volume. Chosen to follow a cough, which spans about six
 * planes.
 */
const PIECES_PER_PLANE = 1.5
/** Lines of a slice for each piece. Chosen to follow a cough, which spans about a dozen. */
const LINES_PER_PIECE = 2

/** Why no shift can be sought in the scan, as a sentence. Nothing, if one can. */
export function whyNoShiftSearch(scan: Scan): string | undefined {
  if (scan.kind !== 'cartesian') return `${scan.name} is not Cartesian.`
  if (Math.max(scan.axes[1].count, scan.axes[2].count) < FEWEST_LINES)
    return `${scan.name} has fewer than ${FEWEST_LINES} lines.`
  const passes = passesOf(scan)
  if (passes.length > MOST_PASSES)
    return `${scan.name} holds more than ${MOST_PASSES} images that were taken one after another.`
  const { ofProfile } = shotsOf(scan)
  if (passes.every(([image]) => image.every((p) => ofProfile[p] === ofProfile[image[0]])))
    return `Each image of ${scan.name} was taken in one shot.`
  return undefined
}

/** True for a Cartesian scan that takes a line at a time, so that its shift changes smoothly. */
export function suitsShiftSearch(scan: Scan): boolean {
  if (whyNoShiftSearch(scan) !== undefined) return false
  const { ofProfile } = shotsOf(scan)
  const [[image]] = passesOf(scan)
  return new Set(image.map((p) => ofProfile[p])).size > image.length / 2
}

/** A clock that needs no timing: each profile's shot number over that of the last, from 0 to 1. */
export function clockOf(scan: Scan): Float64Array {
  const { ofProfile, count } = shotsOf(scan)
  return Float64Array.from(ofProfile, (shot) => shot / Math.max(1, count - 1))
}

/** The images to judge and the pieces of the path, for a scan that `whyNoShiftSearch` lets through. */
export function orderOf(scan: CartesianScan): Order {
  const passes = passesOf(scan)
  const skipped = skippedProfiles(scan)
  const images = passes.flatMap((pass) => {
    const count = Math.min(pass.length, Math.ceil(IMAGES_AT_ONCE / passes.length))
    return range(count).map((n) =>
      pass[Math.floor(((n + 0.5) / count) * pass.length)].filter((p) => !skipped[p]),
    )
  })
  const { ofProfile } = shotsOf(scan)
  const shots = new Set(images[0].map((p) => ofProfile[p])).size
  const [, y, z] = scan.axes
  const isVolume = y.count > 1 && z.count > 1
  const wanted = isVolume
    ? PIECES_PER_PLANE * Math.max(y.count, z.count)
    : images[0].length / LINES_PER_PIECE
  return {
    images,
    clock: clockOf(scan),
    outer: outerAxis(scan, images[0]),
    pieces: passes.length * clamp(Math.round(Math.min(wanted, shots)), 1, MOST_PIECES),
  }
}

/** The images of the first echo, in sets that were taken during the same stretch of time. */
function passesOf(scan: Scan): Uint32Array[][] {
  const { ofProfile } = shotsOf(scan)
  const images = groupsOf(scan).filter(({ echo }) => echo === 0)
  return takenTogether(images, (p) => ofProfile[p]).map((set) =>
    set.map(({ profiles }) => profiles),
  )
}

function outerAxis({ profiles: { ky, kz }, axes }: CartesianScan, image: Uint32Array): 1 | 2 {
  if (axes[1].count === 1 || axes[2].count === 1) return axes[1].count === 1 ? 2 : 1
  const [y, z] = [ky, kz].map((k) => image.filter((p, i) => k[p] !== k[image[i + 1]]).length)
  return y <= z ? 1 : 2
}
