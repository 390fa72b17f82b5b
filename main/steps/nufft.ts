import { DEFAULT_TOLERANCE, designKernel } from '../../src/numerics/nufft/design.ts'
import { Nufft as Transform } from '../../src/numerics/nufft/nufft.ts'
import type { Points } from '../../src/numerics/points.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { checkMatrix } from '../../src/scan/limits.ts'
import { rounded } from '../../src/scan/notes.ts'
import { complexOf, numbersOf, sizesOf, type Numbers } from './numbers.ts'

/** Corners that were turned reach 0.87 in 3D. Anything beyond this is in another unit. */
const FARTHEST = 1

/**
 * The non-uniform Fourier transform, for k in cycles per pixel and pixel ⌊N/2⌋ at x = 0:
 *
 *     forward:  s(k) = Σₓ m(x)·exp(−2πi k·x)
 *     adjoint:  m(x) = Σₖ s(k)·exp(+2πi k·x)
 *
 * Complex values alternate between the real and the imaginary part. An image is C-ordered, [z, y, x].
 */
export class Nufft {
  /** Of an image: [y, x] or [z, y, x]. */
  readonly shape: readonly number[]
  /** The number of points. */
  readonly count: number
  readonly #transform: Transform

  /**
   * @param points kx, ky (and kz) of each point in turn, flat or nested; or a trajectory's `k`.
   * @param matrix [x, y] or [x, y, z].
   * @param tolerance The relative error to aim for. Default: 1e-3. Single precision ends near 1e-6.
   */
  constructor(
    points: Numbers | Points,
    matrix: readonly number[],
    tolerance: number | { tolerance?: number } = DEFAULT_TOLERANCE,
  ) {
    const sizes = sizesOf('The matrix', matrix)
    const k = pointsOf(points, sizes.length)
    checkMatrix('The transform', [sizes[0], sizes[1], sizes.at(2) ?? 1])
    const goal =
      typeof tolerance === 'object' ? (tolerance?.tolerance ?? DEFAULT_TOLERANCE) : tolerance
    if (!(goal > 0 && goal < 1))
      throw new InputError(`The tolerance is ${goal}.`, 'Give one between 0 and 1, such as 1e-4.')
    const kernel = designKernel({ tolerance: goal }, k.dimensions)
    this.#transform = new Transform(k, sizes, { kernel })
    this.shape = sizes.toReversed()
    this.count = k.coordinates.length / k.dimensions
  }

  forward(image: Numbers): Float32Array {
    return this.#transform.forward(complexOf('The image', image, this.shape))
  }

  /** Not the inverse: weight the samples by the area around each one first. */
  adjoint(samples: Numbers): Float32Array {
    return this.#transform.adjoint(complexOf('The samples', samples, [this.count]))
  }
}

function pointsOf(given: Numbers | Points, dimensions: number): Points {
  const own = typeof given === 'object' && given && 'coordinates' in given ? given : undefined
  const { values, shape } = numbersOf('The points', own?.coordinates ?? given)
  const width = own?.dimensions ?? (shape.length > 1 ? shape.at(-1) : dimensions)
  if ((dimensions !== 2 && dimensions !== 3) || width !== dimensions || values.length % width > 0)
    throw new InputError(
      `The points do not fit a matrix of ${dimensions} sizes.`,
      'Give [x, y] with kx and ky for each point, or [x, y, z] with kx, ky and kz.',
    )
  const reach = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)
  if (reach > FARTHEST)
    throw new InputError(
      `The points reach ${rounded(reach)}, and the edge of k-space is at 0.5.`,
      'Give them in cycles per pixel: divide radians by 2π, and cycles per field of view by the matrix.',
    )
  // Pixels lie at whole x, so the transform repeats with a period of 1 in k.
  return { dimensions, coordinates: values.map((k) => (Math.abs(k) > 0.5 ? k - Math.sign(k) : k)) }
}
