// Parallel imaging works on planes: (x, y) of a slice, or (y, z) at each x of a volume.
import { applyWeights, type ComplexArray } from '../../numerics/complex.ts'
import { Fourier, toImage, toKspace } from '../../numerics/fft/fourier.ts'
import { range } from '../../numerics/statistics.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { defineTask, mapInOrder, type Runner, type TaskContext } from '../../work/task.ts'
import { solveSense, type SolverOptions } from '../iterative.ts'
import {
  calibrationRegion,
  SMALLEST_CALIBRATION,
  type Region,
  type Size,
} from '../parallel/calibration.ts'
import { ESPIRIT_REGION, espiritMaps } from '../parallel/espirit.ts'
import { GRAPPA_REGION, grappaFill } from '../parallel/grappa.ts'
import { cartesianEncoding } from './encoding.ts'
import { gridTransforms, restoreMeasured } from './grid.ts'
import { withShortGapsFilled } from './skipped-lines.ts'

/** `fill` is SENSE that keeps the measured points. */
export type PlaneMethod = 'grappa' | 'sense' | 'fill'

export interface PlanePattern {
  size: Size
  weights: Float32Array
}

interface PlaneInput extends PlanePattern {
  method: PlaneMethod
  kspace: ComplexArray[]
  options: SolverOptions
}

/** With less weight than this a point counts as missing. */
const MEASURED = 0.9

export function planePattern(weights: Float32Array, [width, height, depth]: Vec3): PlanePattern {
  if (depth === 1) return { size: [width, height], weights }
  return {
    size: [height, depth],
    weights: new Float32Array(height * depth).map((_, row) => weights[row * width + (width >> 1)]),
  }
}

function regionOf({ size, weights }: PlanePattern, largest: Size): Region {
  return calibrationRegion((x, y) => weights[y * size[0] + x] >= MEASURED, size, largest)
}

export function hasCalibration(pattern: PlanePattern): boolean {
  const { width, height } = regionOf(pattern, ESPIRIT_REGION)
  return Math.min(width, height) >= SMALLEST_CALIBRATION
}

export const planeTask = defineTask('parallel-plane', solvePlane)

function solvePlane(
  { method, kspace, options, ...pattern }: PlaneInput,
  context: TaskContext,
): ComplexArray[] {
  const { size, weights } = pattern
  if (method === 'grappa')
    return grappaFill(
      kspace,
      Uint8Array.from(weights, (weight) => Number(weight >= MEASURED)),
      size,
      regionOf(pattern, GRAPPA_REGION),
      options.lambda,
    )
  const maps = espiritMaps(kspace, size[0], regionOf(pattern, ESPIRIT_REGION), size)
  const transforms = gridTransforms(size)
  const directs = kspace.map((coil) => transforms.toImage.apply(coil))
  const images = solveSense(
    cartesianEncoding(size, weights, transforms),
    maps,
    directs,
    options,
    (share) => context.progress('SENSE', share),
  )
  const models = images.map((image) => transforms.toKspace.apply(image))
  const covered = withShortGapsFilled(weights, size)
  return method === 'sense'
    ? models.map((model) => applyWeights(model, covered))
    : models.map((model, coil) => restoreMeasured(model, kspace[coil], weights))
}

/** Replaces each coil's weighted k-space on the grid with the complete one. */
export async function completeKspace(
  method: PlaneMethod,
  kspace: ComplexArray[],
  pattern: PlanePattern,
  shape: Vec3,
  options: SolverOptions,
  runner: Runner,
): Promise<void> {
  const [width, height, depth] = shape
  if (depth === 1) {
    solvePlane({ method, kspace, options, ...pattern }, runner).forEach((values, coil) =>
      kspace[coil].set(values),
    )
    return
  }
  const rows = height * depth
  const alongX = (fourier: Fourier): void => kspace.forEach((coil) => fourier.apply(coil, coil))
  alongX(new Fourier([toImage(width), rows]))
  // A complex value is as wide as a 64-bit integer. Each plane is cut out only as it is sent.
  const asPairs = (values: ComplexArray): BigUint64Array =>
    new BigUint64Array(values.buffer, values.byteOffset, values.length / 2)
  const volumes = kspace.map(asPairs)
  const planes = range(width).map((x) => ({
    method,
    options,
    ...pattern,
    get kspace(): ComplexArray[] {
      return volumes.map((volume) => {
        const plane = new BigUint64Array(rows)
        for (let row = 0; row < rows; row++) plane[row] = volume[row * width + x]
        return new Float32Array(plane.buffer)
      })
    },
  }))
  let x = 0
  for await (const solved of mapInOrder(
    runner,
    method === 'grappa' ? 'GRAPPA' : 'SENSE',
    planeTask,
    planes,
  )) {
    solved.map(asPairs).forEach((plane, coil) => {
      for (let row = 0; row < rows; row++) volumes[coil][row * width + x] = plane[row]
    })
    x++
  }
  alongX(new Fourier([toKspace(width), rows]))
}
