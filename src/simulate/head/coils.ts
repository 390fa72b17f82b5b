// Coils that stay put. Each map is a short Fourier series S(x) = Σ a[h]·exp(2πi h·x), so what the
// coil receives is exactly Σ a[h]·M(k − h) (Guerquin-Kern et al., 2012).
import { range } from '../../numerics/statistics.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { perAxis } from './ellipsoids.ts'

export interface Harmonic {
  /** Whole cycles in two fields of view, along each axis. */
  cycles: Vec3
  /** a[h] of each coil, as real and imaginary parts in turn. */
  weights: Float64Array
}

/** The strengths of one axis's waves. They are lopsided, which gives a coil a phase that varies. */
const ACROSS = [0.04, 0.2, 0.37, 0.3, 0.09]
const ALONG_Z = [0.2, 0.5, 0.3]
/** Where the coils are most sensitive, in fields of view from the centre. */
const RING_RADIUS = 0.48
const RING_HEIGHT = 0.3

/**
 * A ring of coils, which in 3D stand high and low by turns. Their root sum of squares is 1 at the
 * centre. A single coil is uniform.
 */
export function coilHarmonics(coils: number, dimensions: 2 | 3): Harmonic[] {
  if (coils === 1) return [{ cycles: [0, 0, 0], weights: Float64Array.of(1, 0) }]
  const strengths = [ACROSS, ACROSS, dimensions === 3 ? ALONG_Z : [1]]
  const harmonics = range(ACROSS.length ** 2 * strengths[2].length).map((n): Harmonic => {
    const places = perAxis((axis) => Math.floor(n / ACROSS.length ** axis) % ACROSS.length)
    const cycles = perAxis((axis) => places[axis] - (strengths[axis].length >> 1))
    const size = places.reduce((total, place, axis) => total * strengths[axis][place], 1)
    const weights = range(coils).flatMap((coil) => {
      const aroundRad = (2 * Math.PI * (coil + 0.3)) / coils
      const inPlane = cycles[0] * Math.cos(aroundRad) + cycles[1] * Math.sin(aroundRad)
      const height = cycles[2] * (coil % 2 ? RING_HEIGHT : -RING_HEIGHT)
      const phaseRad = aroundRad - Math.PI * (RING_RADIUS * inPlane + height)
      return [size * Math.cos(phaseRad), size * Math.sin(phaseRad)]
    })
    return { cycles, weights: Float64Array.from(weights) }
  })
  const atCentre = Math.hypot(...coilMaps(harmonics, [1, 1, 1]))
  return harmonics.map(({ cycles, weights }) => ({
    cycles,
    weights: weights.map((weight) => weight / atCentre),
  }))
}

/** The maps at the pixels of `matrix`, complex, as [coil, z, y, x]. */
export function coilMaps(harmonics: readonly Harmonic[], matrix: Vec3): Float32Array {
  const voxels = matrix[0] * matrix[1] * matrix[2]
  const maps = new Float32Array(harmonics[0].weights.length * voxels)
  const wave = new Float64Array(2 * voxels)
  for (const { cycles, weights } of harmonics) {
    const [xs, ys, zs] = matrix.map((size, axis) =>
      range(size).map((i) => (Math.PI * cycles[axis] * (i - (size >> 1))) / size),
    )
    let at = 0
    for (const z of zs)
      for (const y of ys)
        for (const x of xs) {
          wave[at++] = Math.cos(x + y + z)
          wave[at++] = Math.sin(x + y + z)
        }
    addToCoils(maps, weights, wave, 0, 1)
  }
  return maps
}

/** target[coil, n] += weights[coil]·source[first + stride·n], all complex. */
export function addToCoils(
  target: Float32Array | Float64Array,
  weights: Float64Array,
  source: Float64Array,
  first: number,
  stride: number,
): void {
  const length = (2 * target.length) / weights.length
  for (let w = 0, to = 0; w < weights.length; w += 2) {
    const re = weights[w],
      im = weights[w + 1]
    for (let from = 2 * first, end = to + length; to < end; to += 2, from += 2 * stride) {
      target[to] += re * source[from] - im * source[from + 1]
      target[to + 1] += re * source[from + 1] + im * source[from]
    }
  }
}
