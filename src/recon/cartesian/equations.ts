// Cartesian samples as equations of the forward model, on the working grid.
import { evenStarts } from '../../model/equations.ts'
import { applyWeights, type ComplexArray } from '../../numerics/complex.ts'
import { Fourier, toKspace } from '../../numerics/fft/fourier.ts'
import { modulo, product, range } from '../../numerics/statistics.ts'
import type { Files } from '../../scan/files.ts'
import { AT_REST, voxelMm, type Motion } from '../../scan/motion.ts'
import type { CartesianScan, Vec3 } from '../../scan/scan.ts'
import { statesOfRows, type OpenEquations } from '../rows.ts'
import { gridShape, readoutWeights } from './grid.ts'
import { planLines } from './lines.ts'
import { ReadoutTransform } from './readout-transform.ts'

/**
 * A Cartesian image's lines as the equations y = E·x of the forward model. Each profile is a row of
 * its own, so repeats that were taken in different states are not averaged. Weights are divided by
 * the number of pixels, so that Fᴴ·W·F is the identity on a full grid.
 */
export function lineEquations(
  scan: CartesianScan,
  group: Uint32Array,
  motion: Motion,
  files: Files,
): OpenEquations {
  const shape = gridShape(scan)
  const [width] = shape
  const { profiles, factors } = planLines(scan, group, motion)
  const weights = new Float32Array(width * profiles.length)
  const mark = readoutWeights(scan, files)
  profiles.forEach((p, row) =>
    mark(
      p,
      Math.hypot(factors[2 * row], factors[2 * row + 1]) / product(shape),
      weights.subarray(row * width, (row + 1) * width),
    ),
  )
  const [ky, kz] = [scan.profiles.ky, scan.profiles.kz].map((steps, n) => {
    const size = shape[n + 1]
    return Int32Array.from(profiles, (p) => modulo(steps[p] + (size >> 1), size) - (size >> 1))
  })
  const transform = new ReadoutTransform(scan, files, width)
  const alongX = new Fourier([toKspace(width), profiles.length])
  const plain = { profiles, rampsRad: new Float64Array(profiles.length) }
  return {
    profiles,
    equations: {
      shape,
      voxelMm: voxelMm(scan),
      positions: { kind: 'lines', ky, kz },
      starts: evenStarts(profiles.length, width),
      weights,
      ...statesOfRows(scan, motion, profiles),
      coilsMove: false,
    },
    samplesOf(coil) {
      const rows = alongX.input()
      transform.forEach(plain, coil, (row, n) => rows.set(row, 2 * width * n))
      return alongX.run().slice()
    },
  }
}

/**
 * The equations of k-space that is already on a grid, with no motion left to undo. Only the lines
 * with some weight become rows. `samplesOf` takes k-space times its weights, and divides them out.
 */
export function gridEquations(
  shape: Vec3,
  gridWeights: Float32Array,
): Pick<OpenEquations, 'equations'> & { samplesOf(weighted: ComplexArray): ComplexArray } {
  const [width, height, depth] = shape
  const rows = range(height * depth).filter((row) =>
    gridWeights.subarray(row * width, (row + 1) * width).some(Boolean),
  )
  const picked = (values: Float32Array, length: number): Float32Array => {
    const result = new Float32Array(length * rows.length)
    rows.forEach((row, n) =>
      result.set(values.subarray(row * length, (row + 1) * length), n * length),
    )
    return result
  }
  const weights = picked(gridWeights, width)
  const inverses = weights.map((weight) => weight && 1 / weight)
  return {
    equations: {
      shape,
      voxelMm: [1, 1, 1],
      positions: {
        kind: 'lines',
        ky: Int32Array.from(rows, (row) => (row % height) - (height >> 1)),
        kz: Int32Array.from(rows, (row) => Math.floor(row / height) - (depth >> 1)),
      },
      starts: evenStarts(rows.length, width),
      weights: weights.map((weight) => weight / gridWeights.length),
      stateOf: new Uint32Array(rows.length),
      states: [AT_REST],
      coilsMove: true,
    },
    samplesOf: (weighted) => applyWeights(picked(weighted, 2 * width), inverses),
  }
}
