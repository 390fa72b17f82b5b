// The samples of one image with all that the model needs to explain them, as plain data.
import { applyWeights, dot, type ComplexArray } from '../numerics/complex.ts'
import type { NufftOptions } from '../numerics/nufft/nufft.ts'
import type { Points } from '../numerics/points.ts'
import { range, sum } from '../numerics/statistics.ts'
import type { Pose } from '../scan/motion.ts'
import type { Vec3 } from '../scan/scan.ts'
import type { PlacedField } from './field.ts'
import type { Lines } from './fourier.ts'

export type Positions =
  | ({ kind: 'lines' } & Lines)
  /** `k` is in cycles per pixel. The image may be larger than `matrix`, which is the field of view. */
  | { kind: 'scattered'; k: Points; matrix: number[]; nufft: NufftOptions }

/** A row is the samples of one profile. */
export interface Equations {
  /** Of the image. */
  shape: Vec3
  voxelMm: Vec3
  positions: Positions
  /** Each row's first sample, and last their count. */
  starts: Uint32Array
  /** Of each sample: its profile's weight times its area of k-space, so that AᴴA is near 1. */
  weights: Float32Array
  /** Each coil's samples, as they were taken. */
  coils: ComplexArray[]
  /** For each row, an index into `states`. */
  stateOf: Uint32Array
  states: Pose[]
  /** What a state's breath is a multiple of. */
  field?: PlacedField
  /** True if the coils move with the object, so that moving the samples is all it takes. */
  coilsMove: boolean
}

/** The power of the weighted samples, Σ w·|y|², over all coils. */
export function weightedPower({ coils, weights }: Equations): number {
  return sum(coils.map((coil) => dot(applyWeights(coil.slice(), weights), coil)))
}

/** The `starts` of rows that all have as many samples: 0, samples, 2·samples, …, rows·samples. */
export function evenStarts(rows: number, samples: number): Uint32Array {
  return Uint32Array.from(range(rows + 1), (row) => row * samples)
}

/** The values of some rows, where a sample has `width` of them. */
export function valuesOfRows<Values extends Float32Array | Float64Array>(
  values: Values,
  width: number,
  starts: Uint32Array,
  rows: Uint32Array,
): Values {
  const count = rows.reduce((total, row) => total + starts[row + 1] - starts[row], 0)
  const picked = new (values.constructor as new (length: number) => Values)(width * count)
  let at = 0
  for (const row of rows) {
    picked.set(values.subarray(width * starts[row], width * starts[row + 1]), at)
    at += width * (starts[row + 1] - starts[row])
  }
  return picked
}

/**
 * The ky and kz of some rows of a Cartesian scan. Both are empty where the samples are scattered.
 */
export function linesOfRows(positions: Positions, rows: Uint32Array): Lines {
  const picked = (axis: keyof Lines): Int32Array =>
    positions.kind === 'lines'
      ? Int32Array.from(rows, (row) => positions[axis][row])
      : new Int32Array()
  return { ky: picked('ky'), kz: picked('kz') }
}

/** Where the samples of some rows lie, in cycles per pixel. */
export function pointsOfRows({ positions, starts, shape }: Equations, rows: Uint32Array): Points {
  if (positions.kind === 'scattered') {
    const { dimensions, coordinates } = positions.k
    return { dimensions, coordinates: valuesOfRows(coordinates, dimensions, starts, rows) }
  }
  const [width, height, depth] = shape
  const dimensions = depth > 1 ? 3 : 2
  const coordinates = new Float64Array(dimensions * width * rows.length)
  let at = 0
  for (const row of rows) {
    for (let x = 0; x < width; x++) {
      coordinates[at++] = (x - (width >> 1)) / width
      coordinates[at++] = positions.ky[row] / height
      if (depth > 1) coordinates[at++] = positions.kz[row] / depth
    }
  }
  return { dimensions, coordinates }
}
