// Data alone cannot say which pose is the right one, so the truth is put where it fits an image best.
import { mover } from '../../model/move.ts'
import { solveSymmetric } from '../../numerics/algebra/cholesky.ts'
import { asComplex, dot, magnitude } from '../../numerics/complex.ts'
import { Workspace } from '../../numerics/kernels/workspace.ts'
import { nrmse } from '../../measure/errors.ts'
import { range } from '../../numerics/statistics.ts'
import { poseAxesOf } from '../../motion/rigid/pose-axes.ts'
import type { Vec3 } from '../../scan/scan.ts'

const MOST_STEPS = 25
/** In voxels along x. */
const [NUDGE_PX, SETTLED_PX] = [0.05, 0.005]

export interface Truth {
  shape: Vec3
  voxelMm: Vec3
  values: Float32Array
  /** 1 within the body. */
  inside: Uint8Array
}

/** The NRMSE within the body, after Gauss–Newton steps on the truth's pose. */
export function errorAtBestPose(
  image: Float32Array,
  { shape, voxelMm, values, inside }: Truth,
): number {
  const axes = poseAxesOf(shape, voxelMm)
  const move = mover(new Workspace(), shape, voxelMm)
  const moved = (still: Float32Array, place: number[]): Float32Array =>
    magnitude(move(axes.poseOf(place)).forward(asComplex(still)))
  const nudgeMm = NUDGE_PX * voxelMm[0]
  let place = range(axes.count).fill(0)
  for (let n = 0; n < MOST_STEPS; n++) {
    const here = moved(values, place)
    const slopes = place.map((_, axis) =>
      moved(values, place.with(axis, place[axis] + nudgeMm)).map(
        (value, i) => (value - here[i]) / nudgeMm,
      ),
    )
    const residual = image.map((value, i) => value - here[i])
    const step = solveSymmetric(
      slopes.flatMap((a) => slopes.map((b) => dot(a, b))),
      slopes.map((slope) => dot(slope, residual)),
    )
    if (!step) break
    place = place.map((mm, axis) => mm + step[axis])
    if (Math.hypot(...step) < SETTLED_PX * voxelMm[0]) break
  }
  const body = Uint8Array.from(moved(Float32Array.from(inside), place), Math.round)
  return Math.min(nrmse(image, moved(values, place), body), nrmse(image, values, inside))
}
