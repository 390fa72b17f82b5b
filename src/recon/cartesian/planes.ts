// Parallel imaging works on planes: (x, y) of a slice, or (y, z) at each x of a volume.
import { applyWeights, type ComplexArray } from '../../numerics/complex.ts'
import { Fourier, toImage, toKspace } from '../../numerics/fft/fourier.ts'
import { range } from '../../numerics/statistics.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { defineTask, mapInOrder, type Runner, type TaskContext } from '../../work/task.ts'
import { ESPIRIT_REGION } from '../maps/espirit.ts'
import type { SolverPlan } from '../minimise.ts'
import {
  isCalibration,
  MEASURED,
  measuredRegion,
  type PlanePattern,
} from '../parallel/calibration.ts'
import { GRAPPA_REGION, grappaFill } from '../parallel/grappa.ts'
import { underCoils } from '../solve.ts'
import { gridEquations } from './equations.ts'
import { gridTransforms, restoreMeasured } from './grid.ts'
import { withShortGapsFilled } from './skipped-lines.ts'

/** `fill` is SENSE that keeps the measured points. */
export type PlaneMethod = 'grappa' | 'sense' | 'fill'
type PlaneOptions = Omit<SolverPlan, 'method'>

interface PlaneInput extends PlanePattern {
  method: PlaneMethod
  kspace: ComplexArray[]
  options: PlaneOptions
}

export function planePattern(weights: Float32Array, [width, height, depth]: Vec3): PlanePattern {
  if (depth === 1) return { size: [width, height], weights }
  return {
    size: [height, depth],
    weights: new Float32Array(height * depth).map((_, row) => weights[row * width + (width >> 1)]),
  }
}

export function hasCalibration(pattern: PlanePattern): boolean {
  return isCalibration(measuredRegion(pattern, ESPIRIT_REGION))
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
      measuredRegion(pattern, GRAPPA_REGION),
      options.lambda,
    )
  const { equations, samplesOf } = gridEquations([...size, 1], weights)
  const { images } = underCoils(
    { ...equations, coils: kspace.map(samplesOf) },
    { ...options, method: 'sense' },
    context.progress,
  )
  const models = images.map((image) => gridTransforms(size).toKspace.apply(image))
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
  options: PlaneOptions,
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
