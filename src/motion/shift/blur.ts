// How far an image's edges are from being few and sharp, and how that changes with each voxel.
import type { ComplexArray } from '../../numerics/complex.ts'

/** Of images as [z, y, coil, x]. */
export interface BlurShape {
  width: number
  coils: number
  height: number
  depth: number
  /** False for positions along x that lie apart, between which there is no slope. */
  isJoined: boolean
}

/** Slopes below this share of the mean squared slope count as flat. 0.002 to 0.1 do about as well. */
const FLAT = 0.01

/**
 * The measure that autofocus minimises (after Loktyushin et al., 2013). With s = Σ |∇m|² over the
 * coils' images m at each voxel:
 *
 *     blur = log mean (s / mean s + ε)^¼
 *
 * The fourth root makes a few strong edges cheaper than many weak ones, which ghosts and blur give.
 * It does not depend on the images' scale.
 */
export class Blur {
  readonly voxels: number
  private readonly shape: BlurShape
  /** s, and later the blur's derivative by it. */
  private readonly squares: Float32Array

  constructor(shape: BlurShape) {
    this.shape = shape
    this.voxels = shape.width * shape.height * shape.depth
    this.squares = new Float32Array(this.voxels)
  }

  /** Writes the derivative by each real and imaginary part to `slopes`. */
  of(images: ComplexArray, slopes?: ComplexArray): number {
    const { squares, voxels } = this
    const { width } = this.shape
    squares.fill(0)
    this.forEachRow((first, voxel, x, wrap, y, z) => {
      for (let n = 0, at = first; n < 2 * width; n++, at++) {
        const own = images[at]
        const a = images[at + (n < 2 * width - 2 ? x : wrap)] - own,
          b = images[at + y] - own,
          c = images[at + z] - own
        squares[voxel + (n >> 1)] += a * a + b * b + c * c
      }
    })
    let [energy, total, weighted] = [1e-30, 0, 0]
    for (let i = 0; i < voxels; i++) energy += squares[i]
    const scale = voxels / energy
    for (let i = 0; i < voxels; i++) {
      const square = squares[i] * scale
      const root = Math.sqrt(Math.sqrt(square + FLAT))
      total += root
      weighted += square * (squares[i] = root / (square + FLAT))
    }
    if (slopes) this.writeSlopes(images, slopes, weighted / voxels, scale / (2 * total))
    return Math.log(total / voxels)
  }

  private writeSlopes(
    images: ComplexArray,
    slopes: ComplexArray,
    usual: number,
    factor: number,
  ): void {
    const { squares } = this
    const { width } = this.shape
    slopes.fill(0)
    this.forEachRow((first, voxel, x, wrap, y, z) => {
      for (let n = 0, at = first; n < 2 * width; n++, at++) {
        const weight = factor * (squares[voxel + (n >> 1)] - usual),
          own = images[at],
          next = at + (n < 2 * width - 2 ? x : wrap)
        const a = weight * (images[next] - own),
          b = weight * (images[at + y] - own),
          c = weight * (images[at + z] - own)
        slopes[next] += a
        slopes[at + y] += b
        slopes[at + z] += c
        slopes[at] -= a + b + c
      }
    })
  }

  /** Gives a row's first value and voxel, and the steps to its neighbours, which wrap around. */
  private forEachRow(
    visit: (first: number, voxel: number, x: number, wrap: number, y: number, z: number) => void,
  ): void {
    const { width, coils, height, depth, isJoined } = this.shape
    const length = 2 * width * coils
    const [x, wrap] = isJoined ? [2, 2 - 2 * width] : [0, 0]
    for (let line = 0; line < height * depth; line++) {
      const y = length * (line % height < height - 1 ? 1 : 1 - height)
      const z = length * height * (line < height * (depth - 1) ? 1 : 1 - depth)
      for (let coil = 0; coil < coils; coil++)
        visit(line * length + 2 * width * coil, line * width, x, wrap, y, z)
    }
  }
}
