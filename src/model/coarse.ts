// The centre of k-space, as equations of a coarser image over the same field of view.
import { designKernel } from '../numerics/nufft/design.ts'
import { product, range } from '../numerics/statistics.ts'
import type { Vec3 } from '../scan/scan.ts'
import { linesOfRows, pointsOfRows, type Equations, type Positions } from './equations.ts'

const KERNEL = { oversampling: 1.5, tolerance: 1e-2 }

/** The image's field of view, in pixels. */
export function fieldOf({ positions, shape }: Equations): Vec3 {
  return positions.kind === 'lines'
    ? shape
    : [positions.matrix[0], positions.matrix[1], positions.matrix[2] ?? 1]
}

/** Rows keep their states, and those with no sample left are dropped. `rows` are those that stay. */
export function coarsened(equations: Equations, shape: Vec3): Equations & { rows: Uint32Array } {
  const { positions, starts, weights } = equations
  const zooms = fieldOf(equations).map((size, axis) => size / shape[axis])
  const kept: number[] = []
  const ends = [0]
  const scaled: number[] = []
  const rows = Uint32Array.from(range(starts.length - 1)).filter((row) => {
    if (positions.kind === 'lines') {
      if (!fits(positions.ky[row], shape[1]) || !fits(positions.kz[row], shape[2])) return false
      const first = starts[row] + (equations.shape[0] >> 1) - (shape[0] >> 1)
      for (let x = 0; x < shape[0]; x++) kept.push(first + x)
    } else {
      const { dimensions, coordinates } = pointsOfRows(equations, Uint32Array.of(row))
      for (let i = starts[row], at = 0; at < coordinates.length; i++, at += dimensions) {
        let isInside = weights[i] > 0
        for (let axis = 0; axis < dimensions; axis++)
          isInside &&= Math.abs(zooms[axis] * coordinates[at + axis]) <= 0.5
        if (!isInside) continue
        kept.push(i)
        for (let axis = 0; axis < dimensions; axis++)
          scaled.push(zooms[axis] * coordinates[at + axis])
      }
    }
    return kept.length > ends[ends.length - 1] && ends.push(kept.length) > 0
  })
  const area = product(zooms)
  return {
    ...equations,
    rows,
    shape,
    voxelMm: equations.voxelMm.map((mm, axis) => mm * zooms[axis]) as Vec3,
    positions: keptPositions(positions, rows, scaled, shape),
    starts: Uint32Array.from(ends),
    weights: new Float32Array(kept.length).map((_, i) => area * weights[kept[i]]),
    coils: equations.coils.map((coil) =>
      new Float32Array(2 * kept.length).map((_, i) => coil[2 * kept[i >> 1] + (i & 1)]),
    ),
    stateOf: rows.map((row) => equations.stateOf[row]),
  }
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
