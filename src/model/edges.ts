// A prior that likes few, sharp edges and a smooth phase. Motion doubles edges and makes them complex,
// so it tells poses apart that the coils cannot.
import { magnitude, multiply, type ComplexArray } from '../numerics/complex.ts'
import { boxSmooth } from '../numerics/smoothing.ts'
import { mean, product, range } from '../numerics/statistics.ts'

/** A step from pixel to pixel counts as an edge above this share of the mean step. A chosen value. */
const FAINT_STEP = 0.5
/** The phase is that of the image under a tent of this half-width. A chosen value. */
const PHASE_REACH_PX = 2
/**
 * Even where the image is flat, the prior weighs only this share of the samples. Chosen so that
 * they always lead.
 */
const STIFFEST = 0.3

/** The quadratic xᴴ·P·x that touches the prior from above at one image (Geman and Reynolds, 1992). */
export interface EdgePrior {
  diagonal: Float32Array
  /** target += P·x */
  addCurvature(x: ComplexArray, target: ComplexArray): void
}

/**
 * strength·Σ log(ε² + |∇Re z|²) + log(ε² + |∇Im z|²), where z is the image less its smooth phase. Each
 * part has its own ε, so an image whose phase is rough is not forced to be real.
 * `curvature` is what the samples give a pixel.
 */
export function edgePrior(
  image: ComplexArray,
  shape: readonly number[],
  strength: number,
  curvature: number,
): EdgePrior {
  const neighbours = neighboursOf(shape)
  const phasors = smoothPhasors(image, shape)
  const undo = phasors.map((value, i) => (i & 1 ? -value : value))
  const z = multiply(image.slice(), undo)
  const squares = new Float32Array(z.length)
  for (const next of neighbours)
    for (let i = 0; i < z.length; i++) squares[i] += (z[next[i]] - z[i]) ** 2
  const faint = [0, 1].map(
    (part) =>
      (FAINT_STEP * mean(squares.filter((_, i) => (i & 1) === part).map(Math.sqrt))) ** 2 || 1,
  )
  const weights = squares.map(
    (square, i) =>
      Math.min(strength, STIFFEST * curvature * faint[i & 1]) / (faint[i & 1] + square),
  )
  const diagonal = new Float32Array(z.length / 2)
  for (const next of neighbours)
    for (let i = 0; i < z.length; i++) {
      diagonal[i >> 1] += weights[i] / 2
      diagonal[next[i] >> 1] += weights[i] / 2
    }
  return {
    diagonal,
    addCurvature(x, target) {
      multiply(x.subarray(0, z.length), undo, z)
      const forces = new Float32Array(z.length)
      for (const next of neighbours)
        for (let i = 0; i < z.length; i++) {
          const force = weights[i] * (z[next[i]] - z[i])
          forces[next[i]] += force
          forces[i] -= force
        }
      multiply(forces, phasors)
      for (let i = 0; i < z.length; i++) target[i] += forces[i]
    },
  }
}

/** For each axis, the same part of the next pixel. They wrap around, as the model's image does. */
function neighboursOf(shape: readonly number[]): Uint32Array[] {
  return range(shape.length)
    .filter((axis) => shape[axis] > 1)
    .map((axis) => {
      const stride = 2 * product(shape.slice(0, axis))
      const isLast = (i: number): boolean =>
        Math.floor(i / stride) % shape[axis] === shape[axis] - 1
      return new Uint32Array(2 * product(shape)).map(
        (_, i) => i + stride * (isLast(i) ? 1 - shape[axis] : 1),
      )
    })
}

function smoothPhasors(image: ComplexArray, shape: readonly number[]): ComplexArray {
  const smooth = boxSmooth(boxSmooth(image.slice(), shape, PHASE_REACH_PX), shape, PHASE_REACH_PX)
  const sizes = magnitude(smooth)
  return smooth.map((value, i) => (sizes[i >> 1] > 0 ? value / sizes[i >> 1] : 1 - (i & 1)))
}
