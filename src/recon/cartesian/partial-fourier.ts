// Restores points of k-space from their mirror images, given that the image's phase is smooth.
import {
  addScaled,
  applyWeights,
  multiply,
  scale,
  typicalScale,
  type ComplexArray,
} from '../../numerics/complex.ts'
import { boxSmooth, hann } from '../../numerics/smoothing.ts'
import { modulo, range } from '../../numerics/statistics.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { restoreMeasured, type GridTransforms } from './grid.ts'
import { trustInMirrors } from './mirror-trust.ts'

type MirrorFill = 'conjugate' | 'homodyne' | 'pocs'

/** Chosen: POCS starts from the homodyne image here, and so has little left to change. */
const POCS_ITERATIONS = 12
/**
 * The least half-width of the window that gives the phase, in steps of k. Chosen to follow a slope.
 */
const NARROWEST_CENTRE = 3
/**
 * A dark pixel takes its phase from those within this radius. Chosen to span a thin dark border.
 */
const NEIGHBOURS_PX = 3

/**
 * Partial Fourier reconstruction. A real image has s(−k) = conj(s(k)), so a missing point follows
 * from its mirror once the image's phase φ is known. φ comes from the centre of k-space, and the
 * projection P(m) = exp(iφ)·Re(m·exp(−iφ)) imposes it.
 *
 * `homodyne` doubles each point whose mirror is missing, and projects once (Noll, Nishimura and
 * Macovski, 1991). `conjugate` then puts the measured points back. `pocs` repeats both steps
 * (Haacke, Lindskog and Lin, 1991). `weighted` is k-space times `weights`. Returns filled k-space.
 */
export function fillFromMirror(
  fill: MirrorFill,
  weighted: ComplexArray,
  weights: Float32Array,
  shape: Vec3,
  transforms: GridTransforms,
  iterations = POCS_ITERATIONS,
): ComplexArray {
  const mirror = mirrored(weights, shape)
  const window = centreWindow(weights, mirror, shape)
  applyWeights(weighted, window, transforms.toImage.input())
  const phase = phaseAxes(transforms.toImage.run(), shape)
  // Keeping only the part of the image that has this phase averages each point with its mirror.
  const inPhase = (kspace: ComplexArray): ComplexArray => {
    transforms.toImage.input().set(kspace)
    const image = transforms.toImage.run(),
      projected = transforms.toKspace.input()
    for (let i = 0; i < image.length; i += 2) {
      const along = image[i] * phase[i] + image[i + 1] * phase[i + 1]
      projected[i] = along * phase[i]
      projected[i + 1] = along * phase[i + 1]
    }
    return transforms.toKspace.run()
  }
  // Noll, Nishimura and Macovski (1991): a point whose mirror is missing counts twice.
  const doubled = applyWeights(
    weighted,
    weights.map((weight, i) => (weight > 0 ? 2 / Math.max(1, weight + mirror[i]) : 0)),
    new Float32Array(weighted.length),
  )
  const homodyne = inPhase(doubled).slice()
  if (fill === 'homodyne') return homodyne
  // Points that are lost on both sides stay lost: filling them would only extrapolate.
  const settled = weights.map((weight, i) => 1 - (1 - weight) * Math.min(1, weight + mirror[i]))
  const trust =
    fill === 'pocs'
      ? trustInMirrors(
          weighted,
          inPhase(weighted),
          (i) => window[i] === 0 && weights[i] === 1 && mirror[i] === 1,
        )
      : 1
  let filled = restoreMeasured(scale(homodyne, trust), weighted, settled)
  // With this damping the steps settle at `trust` times the mirror's value.
  const damping = (2 * trust) / (1 + trust)
  // Haacke, Lindskog and Lin (1991): alternate between the phase and the measured data.
  for (let step = 0; fill === 'pocs' && step < iterations; step++)
    filled = restoreMeasured(scale(inPhase(filled), damping), weighted, settled)
  return filled.slice()
}

/** The values at −k. */
function mirrored(values: Float32Array, shape: Vec3): Float32Array {
  const [xs, ys, zs] = shape.map((size) =>
    range(size).map((i) => modulo(2 * (size >> 1) - i, size)),
  )
  const result = new Float32Array(values.length)
  let at = 0
  for (const z of zs)
    for (const y of ys) for (const x of xs) result[at++] = values[(z * shape[1] + y) * shape[0] + x]
  return result
}

/** Picks the centre of k-space that was measured on both sides, from which the phase is taken. */
function centreWindow(weights: Float32Array, mirror: Float32Array, shape: Vec3): Float32Array {
  const strides = [1, shape[0], shape[0] * shape[1]]
  const centre = shape.reduce((index, size, axis) => index + (size >> 1) * strides[axis], 0)
  const [xs, ys, zs] = shape.map((size, axis) => {
    const isPaired = (k: number): boolean =>
      Math.min(weights[centre - k * strides[axis]], mirror[centre - k * strides[axis]]) >=
      0.5 * weights[centre]
    let reach = 1
    while (reach < size >> 1 && isPaired(reach)) reach++
    return range(size).map((i) =>
      hann(i - (size >> 1), Math.max(NARROWEST_CENTRE, Math.min(size / 2, 1.5 * reach))),
    )
  })
  const window = new Float32Array(weights.length)
  let at = 0
  for (const z of zs) for (const y of ys) for (const x of xs) window[at] = x * y * z * mirror[at++]
  return window
}

/**
 * Unit phasors, up to their sign. Where opposed water and fat cancel, a pixel's own phase means
 * nothing, but the squares of the values on either side agree.
 */
function phaseAxes(image: ComplexArray, shape: Vec3): ComplexArray {
  const squares = scale(image.slice(), 1 / typicalScale([image]))
  multiply(squares, squares)
  addScaled(squares, boxSmooth(squares.slice(), shape, NEIGHBOURS_PX), 1)
  for (let i = 0; i < squares.length; i += 2) {
    const size = Math.sqrt(squares[i] ** 2 + squares[i + 1] ** 2)
    const cos = size > 0 ? squares[i] / size : 1
    squares[i + 1] = Math.sqrt(Math.max(0, 1 - cos) / 2) * (squares[i + 1] < 0 ? -1 : 1)
    squares[i] = Math.sqrt(Math.max(0, 1 + cos) / 2)
  }
  return squares
}
