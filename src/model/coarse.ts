// The centre of k-space, as equations of a coarser image over the same field of view.
import type { ComplexArray } from '../numerics/complex.ts'
import { designKernel } from '../numerics/nufft/design.ts'
import type { Points } from '../numerics/points.ts'
import { product, range } from '../numerics/statistics.ts'
import type { Vec3 } from '../scan/scan.ts'
import { linesOfRows, type Equations, type Positions } from './equations.ts'

/**
 * The gridding of coarse equations. Chosen rough for speed: they serve only searches and smooth
 * maps.
 */
const KERNEL = { oversampling: 1.5, tolerance: 1e-2 }

export interface Coarse extends Equations {
  /** Which rows and which samples of the whole these are. */
  rows: Uint32Array
  kept: Uint32Array
}

/** The image's field of view, in pixels. */
export function fieldOf({ positions, shape }: Equations): Vec3 {
  return positions.kind === 'lines'
    ? shape
    : [positions.matrix[0], positions.matrix[1], positions.matrix[2] ?? 1]
}

/**
 * Makes the equations of a coarser image of this `shape`, over the same field of view. Keeps the
 * samples within `radius`, in cycles per coarse pixel. Rows keep their states, and those with no
 * sample left are dropped.
 */
export function coarsened(equations: Equations, shape: Vec3, radius = Infinity): Coarse {
  const { positions, starts, weights } = equations
  const zooms = fieldOf(equations).map((size, axis) => size / shape[axis])
  const [kept, keptWeights, scaled]: number[][] = [[], [], []]
  const ends = [0]
  const keepLine = (row: number, ky: number, kz: number): void => {
    const across = Math.hypot(ky / shape[1], kz / shape[2])
    if (!fits(ky, shape[1]) || !fits(kz, shape[2]) || across > radius) return
    for (let kx = -(shape[0] >> 1); fits(kx, shape[0]); kx++) {
      const i = starts[row] + (equations.shape[0] >> 1) + kx
      kept.push(i)
      keptWeights.push((kx / shape[0]) ** 2 + across ** 2 > radius ** 2 ? 0 : weights[i])
    }
  }
  const keepPoints = (row: number, { dimensions, coordinates }: Points): void => {
    for (let i = starts[row]; i < starts[row + 1]; i++) {
      const x = zooms[0] * coordinates[i * dimensions],
        y = zooms[1] * coordinates[i * dimensions + 1],
        z = dimensions === 3 ? zooms[2] * coordinates[i * dimensions + 2] : 0
      const isInside =
        Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= 0.5 &&
        x * x + y * y + z * z <= radius ** 2
      if (!isInside || weights[i] === 0) continue
      kept.push(i)
      keptWeights.push(weights[i])
      scaled.push(x, y)
      if (dimensions === 3) scaled.push(z)
    }
  }
  const rows = Uint32Array.from(range(starts.length - 1)).filter((row) => {
    if (positions.kind === 'lines') keepLine(row, positions.ky[row], positions.kz[row])
    else keepPoints(row, positions.k)
    const isKept = kept.length > ends[ends.length - 1]
    if (isKept) ends.push(kept.length)
    return isKept
  })
  const area = product(zooms)
  return {
    ...equations,
    rows,
    kept: Uint32Array.from(kept),
    shape,
    voxelMm: equations.voxelMm.map((mm, axis) => mm * zooms[axis]) as Vec3,
    positions: keptPositions(positions, rows, scaled, shape),
    starts: Uint32Array.from(ends),
    weights: Float32Array.from(keptWeights, (weight) => area * weight),
    coils: equations.coils.map((coil) => keptSamples(coil, kept)),
    stateOf: rows.map((row) => equations.stateOf[row]),
  }
}

/** Copies the complex samples at the indices `kept`, in that order. */
export function keptSamples(all: ComplexArray, kept: ArrayLike<number>): ComplexArray {
  const samples = new Float32Array(2 * kept.length)
  for (let i = 0; i < samples.length; i++) samples[i] = all[2 * kept[i >> 1] + (i & 1)]
  return samples
}

function fits(step: number, size: number): boolean {
  return step >= -(size >> 1) && step < size - (size >> 1)
}

function keptPositions(
  all: Positions,
  rows: Uint32Array,
  scaled: number[],
  shape: Vec3,
): Positions {
  if (all.kind === 'lines') return { kind: 'lines', ...linesOfRows(all, rows) }
  const { dimensions } = all.k
  return {
    kind: 'scattered',
    k: { dimensions, coordinates: Float64Array.from(scaled) },
    matrix: shape.slice(0, dimensions),
    nufft: { kernel: designKernel(KERNEL, dimensions) },
  }
}
