// A field's knots as values on the grid of an image, and back.
import { cubicShares } from '../numerics/spline.ts'
import { clamp, product, quantile, range } from '../numerics/statistics.ts'
import type { Field } from '../scan/motion.ts'
import type { Vec3 } from '../scan/scan.ts'

/** A field over a part of the image. */
export interface PlacedField extends Field {
  /** How far the part's centre lies from the image's. */
  centreMm?: Vec3
}

/** For each pixel along one axis, four knots and their shares. */
interface Taps {
  knots: Uint32Array
  shares: Float32Array
}

/** v(r) = Σₙ knot[n]·B(r / spacing − n), with B the cubic B-spline along each axis (Rueckert et al., 1999). */
export class KnotGrid {
  private readonly taps: Taps[]
  private readonly knots: Vec3
  private readonly shape: Vec3

  constructor({ shape: knots, spacingMm, centreMm }: PlacedField, shape: Vec3, voxelMm: Vec3) {
    this.knots = knots
    this.shape = shape
    this.taps = range(3).map((axis) =>
      tapsOf(
        knots[axis],
        shape[axis],
        voxelMm[axis] / spacingMm[axis],
        (centreMm?.[axis] ?? 0) / spacingMm[axis],
      ),
    )
  }

  expand(knots: Float32Array): Float32Array {
    return range(3).reduce((values, axis) => this.along(axis, values, true), knots)
  }

  /** The transpose of `expand`. */
  reduce(image: Float32Array): Float32Array {
    return range(3).reduceRight((values, axis) => this.along(axis, values, false), image)
  }

  /** The axes before this one hold pixels, and those after it knots. */
  private along(axis: number, values: Float32Array, expands: boolean): Float32Array {
    const { knots, shares } = this.taps[axis]
    const [pixels, count] = [this.shape[axis], this.knots[axis]]
    const inner = product(this.shape.slice(0, axis))
    const outer = product(this.knots.slice(axis + 1))
    const result = new Float32Array(inner * outer * (expands ? pixels : count))
    for (let block = 0; block < outer; block++)
      for (let tap = 0; tap < 4 * pixels; tap++) {
        const pixel = inner * (block * pixels + (tap >> 2)),
          knot = inner * (block * count + knots[tap]),
          share = shares[tap]
        const from = expands ? knot : pixel,
          to = expands ? pixel : knot
        if (share !== 0) for (let i = 0; i < inner; i++) result[to + i] += share * values[from + i]
      }
    return result
  }
}

function tapsOf(count: number, pixels: number, knotsPerPixel: number, centre: number): Taps {
  const taps = { knots: new Uint32Array(4 * pixels), shares: new Float32Array(4 * pixels) }
  for (let pixel = 0; pixel < pixels; pixel++) {
    const place = (pixel - (pixels >> 1)) * knotsPerPixel + centre + (count - 1) / 2
    const u = place - Math.floor(place)
    taps.shares.set(count > 1 ? cubicShares(u) : [1], 4 * pixel)
    for (let n = 0; n < 4; n++)
      taps.knots[4 * pixel + n] = clamp(Math.floor(place) - 1 + n, 0, count - 1)
  }
  return taps
}

/** The displacement along x, y and z at a breath of 1, in mm, on a grid whose pixel ⌊N/2⌋ is the centre. */
export function displacementsOn(field: PlacedField, shape: Vec3, voxelMm: Vec3): Float32Array[] {
  const grid = new KnotGrid(field, shape, voxelMm)
  const count = product(field.shape)
  return range(3).map((axis) =>
    grid.expand(Float32Array.from(field.knotsMm.slice(axis * count, (axis + 1) * count))),
  )
}

/** The points along each axis at which a field's reach is judged. Chosen as one or more for each piece of its spline. */
const SAMPLED = 24

/** How far the field moves a point along each axis at a breath of 1, in pixels. The fastest thousandth is left out. */
export function reachPx(field: PlacedField, shape: Vec3, voxelMm: Vec3): number[] {
  const few = shape.map((size) => Math.min(size, SAMPLED)) as Vec3
  const fewMm = voxelMm.map((mm, axis) => (mm * shape[axis]) / few[axis]) as Vec3
  return displacementsOn(field, few, fewMm).map(
    (own, axis) => quantile(own.map(Math.abs), 0.999) / voxelMm[axis],
  )
}
