// What a fit pays for beside the misfit: the image's edges, and a field or a signal that is rough.
import type { ComplexArray } from '../../numerics/complex.ts'
import { product } from '../../numerics/statistics.ts'

/**
 * λ, the weight of small slopes against the misfit. Chosen well below 1, so that the samples lead.
 */
const SMOOTHING = 0.07
/**
 * ε, the slope from which an edge costs only its root. Chosen as 3% of the image's root mean
 * square.
 */
const EDGE = 0.03

/** 2·λ·ε²·Σ ((1 + |∇x|²/ε²)^¼ − 1), which ghosts raise and a sharp edge hardly does. Adds its derivative to `slopes`. */
export function addEdgeCost(
  image: ComplexArray,
  [width, height, depth]: readonly number[],
  slopes: ComplexArray,
): number {
  let cost = 0
  for (let line = 0, at = 0; line < height * depth; line++) {
    const y = line % height < height - 1 ? 2 * width : 0
    const z = line < height * (depth - 1) ? 2 * width * height : 0
    for (let n = 0; n < width; n++, at += 2) {
      const x = n < width - 1 ? 2 : 0,
        re = image[at],
        im = image[at + 1]
      const a = image[at + x] - re,
        b = image[at + y] - re,
        c = image[at + z] - re
      const d = image[at + x + 1] - im,
        e = image[at + y + 1] - im,
        f = image[at + z + 1] - im
      const size = 1 + (a * a + b * b + c * c + d * d + e * e + f * f) / (EDGE * EDGE)
      const root = Math.sqrt(Math.sqrt(size))
      const weight = (SMOOTHING * root) / size
      cost += root - 1
      slopes[at + x] += weight * a
      slopes[at + y] += weight * b
      slopes[at + z] += weight * c
      slopes[at] -= weight * (a + b + c)
      slopes[at + x + 1] += weight * d
      slopes[at + y + 1] += weight * e
      slopes[at + z + 1] += weight * f
      slopes[at + 1] -= weight * (d + e + f)
    }
  }
  return 2 * SMOOTHING * EDGE * EDGE * cost
}

/** ½·weight·Σ (the step between neighbouring knots)². Adds its derivative to `slopes`. */
export function addStretchCost(
  knots: Float32Array,
  shape: readonly number[],
  weight: number,
  slopes: Float32Array,
): number {
  let cost = 0
  shape.forEach((size, axis) => {
    const stride = product(shape.slice(0, axis))
    for (let i = 0; i < knots.length; i++) {
      if (Math.floor(i / stride) % size === size - 1) continue
      const step = knots[i + stride] - knots[i]
      cost += step * step
      slopes[i + stride] += weight * step
      slopes[i] -= weight * step
    }
  })
  return (weight * cost) / 2
}
