// How far an image's edges are from being few and sharp, and how that changes with each voxel.
import type { ComplexArray } from '../../numerics/complex.ts'
import type { Workspace } from '../../numerics/kernels/workspace.ts'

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
  private readonly space: Workspace
  private readonly sizes: [number, number, number, number, boolean]
  /** The address of s, and later of the blur's derivative by it. */
  private readonly squares: number

  constructor(space: Workspace, { width, coils, height, depth, isJoined }: BlurShape) {
    this.space = space
    this.sizes = [width, coils, height, depth, isJoined]
    this.voxels = width * height * depth
    this.squares = space.allocate(4 * this.voxels)
  }

  /** Writes the derivative by each real and imaginary part to `slopes`. Both lie in the workspace. */
  of(images: ComplexArray, slopes?: ComplexArray): number {
    const { space, voxels, sizes } = this
    space.kernels.squareSteps(images.byteOffset, this.squares, ...sizes)
    const squares = space.floats(this.squares, voxels)
    let [energy, total, weighted] = [1e-30, 0, 0]
    for (let i = 0; i < voxels; i++) energy += squares[i]
    const scale = voxels / energy
    for (let i = 0; i < voxels; i++) {
      const square = squares[i] * scale
      const root = Math.sqrt(Math.sqrt(square + FLAT))
      total += root
      weighted += square * (squares[i] = root / (square + FLAT))
    }
    if (slopes) {
      const [usual, factor] = [weighted / voxels, scale / (2 * total)]
      for (let i = 0; i < voxels; i++) squares[i] = factor * (squares[i] - usual)
      space.kernels.weighSteps(images.byteOffset, this.squares, slopes.byteOffset, ...sizes)
    }
    return Math.log(total / voxels)
  }
}
