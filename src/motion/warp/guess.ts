// A field and a breathing signal, as a fit starts from them and leaves them.
import { fieldOf } from '../../model/coarse.ts'
import { displacementsOn } from '../../model/field.ts'
import {
  extent,
  mean,
  product,
  quantile,
  range,
  rootMeanSquare,
} from '../../numerics/statistics.ts'
import type { Field } from '../../scan/motion.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { Spline } from '../shift/path.ts'
import type { Level } from './level.ts'

export interface Guess {
  field: Field
  /** The breath at each profile of the scan, as far as it is given. */
  given: Float64Array
  /** What the data add to that: a spline over a clock that runs from 0 to 1. */
  course?: { clock: Float64Array; knots: Float64Array }
}

/**
 * The pieces of the field's spline across the field of view. Chosen so that a liver spans about
 * three.
 */
export const PIECES = 8

/**
 * The breath at each profile: the given signal, plus the spline that the data add to it, if any.
 */
export function breathsOf({ given, course }: Guess): Float64Array {
  if (!course) return given
  const spline = new Spline(course.clock, course.knots.length - 3)
  return given.map((breath, p) => breath + spline.at(course.knots, p))
}

/** `mmAt` gives a knot's displacement from its place, which is ±1 at the edges of the field of view. */
export function fieldOver(whole: Level, mmAt: (place: number[], axis: number) => number): Field {
  const pixels = fieldOf(whole)
  const shape = pixels.map((size) => (size > 1 ? PIECES + 3 : 1)) as Vec3
  const places = range(product(shape)).map((i) =>
    shape.map((count, axis) => {
      const knot = Math.floor(i / product(shape.slice(0, axis))) % count
      return (2 * knot - (count - 1)) / PIECES
    }),
  )
  return {
    shape,
    spacingMm: pixels.map((size, axis) => (size * whole.voxelMm[axis]) / PIECES) as Vec3,
    knotsMm: range(3).flatMap((axis) =>
      places.map((place) => (pixels[axis] > 1 ? mmAt(place, axis) : 0)),
    ),
  }
}

/** The same field with every displacement multiplied by `factor`. */
export function scaledField(field: Field, factor: number): Field {
  return { ...field, knotsMm: field.knotsMm.map((mm) => mm * factor) }
}

/**
 * The same field on twice the pieces. A knot becomes (a + 6·b + c)/8 of itself and its neighbours,
 * and a new one halfway is the mean of two (Lane and Riesenfeld, 1980).
 */
export function subdivided(field: Field): Field {
  return range(3).reduce(({ shape, spacingMm, knotsMm }, axis) => {
    if (shape[axis] === 1) return { shape, spacingMm, knotsMm }
    const [count, inner] = [2 * shape[axis] - 3, product(shape.slice(0, axis))]
    const finer = range((knotsMm.length / shape[axis]) * count).map((i) => {
      const [knot, block] = [Math.floor(i / inner) % count, Math.floor(i / inner / count)]
      const at = (block * shape[axis] + (knot >> 1)) * inner + (i % inner)
      const [a, b] = [knotsMm[at], knotsMm[at + inner]]
      return knot % 2 === 0 ? (a + b) / 2 : (a + 6 * b + knotsMm[at + 2 * inner]) / 8
    })
    return {
      shape: shape.with(axis, count) as Vec3,
      spacingMm: spacingMm.with(axis, spacingMm[axis] / 2) as Vec3,
      knotsMm: finer,
    }
  }, field)
}

/** The same motion, with the deepest breath at ±1. */
export function normalised(guess: Guess): Guess {
  const deepest = Math.max(...extent(breathsOf(guess)).map(Math.abs)) || 1
  const { field, given, course } = guess
  return {
    field: scaledField(field, deepest),
    given: given.map((breath) => breath / deepest),
    course: course && { ...course, knots: course.knots.map((breath) => breath / deepest) },
  }
}

export interface FieldSummary {
  /** What 2% of the tissue exceeds. */
  largestMm: number
  /** Over the tissue, for each axis. */
  meanMm: Vec3
  rootMeanSquareMm: Vec3
}

/**
 * Tissue is where the image's size is above this share of its root mean square. Chosen to lie above
 * noise and ghosts.
 */
const TISSUE = 0.4

/**
 * How far a field moves the tissue: its 98th percentile, and its mean and root mean square along
 * each axis. `sizes` are the image's magnitudes, which say where the tissue is.
 */
export function summaryOf(
  field: Field,
  { shape, voxelMm }: Level,
  sizes: Float32Array,
): FieldSummary {
  const inside = displacementsOn(field, shape, voxelMm).map((own) =>
    own.filter((_, i) => sizes[i] > TISSUE),
  )
  const lengths = inside[0].map((x, i) => Math.hypot(x, inside[1][i], inside[2][i]))
  return {
    largestMm: quantile(lengths, 0.98) || 0,
    meanMm: inside.map((own) => mean(own) || 0) as Vec3,
    rootMeanSquareMm: inside.map((own) => rootMeanSquare(own) || 0) as Vec3,
  }
}
