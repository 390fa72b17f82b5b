// Parallel imaging works on planes: (x, y) of a slice, or (y, z) at each x of a volume.
import { applyWeights, type ComplexArray } from '../../numerics/complex.ts'
import { Fourier, toImage, toKspace } from '../../numerics/fft/fourier.ts'
import { range } from '../../numerics/statistics.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { defineTask, mapInOrder, type Runner, type TaskContext } from '../../work/task.ts'
import { ESPIRIT_REGION, espiritMaps } from '../maps/espirit.ts'
import type { SolverPlan } from '../minimise.ts'
import {
  isCalibration,
  MEASURED,
  measuredRegion,
  type CalibrationPlane,
  type PlanePattern,
} from '../parallel/calibration.ts'
import { grappaFill } from '../parallel/grappa.ts'
import { coilMaps } from '../maps/coil-maps.ts'
import { seenBy, underCoils } from '../solve.ts'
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
  /** Where the plane's own centre is not the one to learn from. */
  reference?: CalibrationPlane
}

/** Each coil's weighted k-space on a grid of `shape`, and which points of its planes were measured. */
export interface GridKspace {
  kspace: ComplexArray[]
  pattern: PlanePattern
  shape: Vec3
}

/**
 * Which points of parallel imaging's plane were measured: the (kx, ky) weights of a slice, or the
 * (ky, kz) weights of a volume at kx = 0.
 */
export function planePattern(weights: Float32Array, [width, height, depth]: Vec3): PlanePattern {
  if (depth === 1) return { size: [width, height], weights }
  return {
    size: [height, depth],
    weights: new Float32Array(height * depth).map((_, row) => weights[row * width + (width >> 1)]),
  }
}

/** Whether the centre of the plane is fully sampled over enough points to learn the coils from. */
export function hasCalibration(pattern: PlanePattern): boolean {
  return isCalibration(measuredRegion(pattern, ESPIRIT_REGION))
}

export const planeTask = defineTask('parallel-plane', solvePlane)

function solvePlane(
  { method, kspace, options, reference, ...pattern }: PlaneInput,
  context: TaskContext,
): ComplexArray[] {
  const { size, weights } = pattern
  if (method === 'grappa')
    return grappaFill(
      kspace,
      Uint8Array.from(weights, (weight) => Number(weight >= MEASURED)),
      size,
      reference ?? { ...pattern, kspace },
      options.lambda,
    )
  const { equations, samplesOf } = gridEquations([...size, 1], weights)
  const whole = { ...equations, coils: kspace.map(samplesOf) }
  const maps = reference
    ? mapsFrom(reference, size)
    : coilMaps(whole, (share) => context.progress('Coil maps', share))
  const x = underCoils(whole, { ...options, method: 'sense' }, context.progress, maps)
  const models = maps.map((own) => gridTransforms(size).toKspace.apply(seenBy(own, x)))
  const covered = withShortGapsFilled(weights, size)
  return method === 'sense'
    ? models.map((model) => applyWeights(model, covered))
    : models.map((model, coil) => restoreMeasured(model, kspace[coil], weights))
}

function mapsFrom(reference: CalibrationPlane, size: PlanePattern['size']): ComplexArray[][] {
  const region = measuredRegion(reference, ESPIRIT_REGION)
  const sets = espiritMaps(reference.kspace, reference.size[0], region, size)
  return reference.kspace.map((_, coil) => sets.map((maps) => maps[coil]))
}

/** A complex value is as wide as a 64-bit integer. */
function asPairs(values: ComplexArray): BigUint64Array {
  return new BigUint64Array(values.buffer, values.byteOffset, values.length / 2)
}

function alongX({ kspace, shape: [width, height, depth] }: GridKspace, to: typeof toImage): void {
  const fourier = new Fourier([to(width), height * depth])
  for (const coil of kspace) fourier.apply(coil, coil)
}

function planeAt({ kspace, shape: [width, height, depth] }: GridKspace, x: number): ComplexArray[] {
  return kspace.map(asPairs).map((volume) => {
    const plane = new BigUint64Array(height * depth)
    for (let row = 0; row < plane.length; row++) plane[row] = volume[row * width + x]
    return new Float32Array(plane.buffer)
  })
}

/**
 * Fills in the skipped points of each coil's weighted k-space, in place, by GRAPPA or SENSE. A
 * volume is first transformed along its fully sampled readout, which makes each x a (ky, kz)
 * problem of its own. The k-space of `reference` is overwritten.
 */
export async function completeKspace(
  method: PlaneMethod,
  grid: GridKspace,
  reference: GridKspace | undefined,
  options: PlaneOptions,
  runner: Runner,
): Promise<void> {
  const { kspace, pattern, shape } = grid
  const [width, height, depth] = shape
  if (depth === 1) {
    const plane = reference && { ...reference.pattern, kspace: reference.kspace }
    solvePlane({ method, kspace, options, ...pattern, reference: plane }, runner).forEach(
      (values, coil) => kspace[coil].set(values),
    )
    return
  }
  alongX(grid, toImage)
  if (reference) alongX(reference, toImage)
  // Each plane is cut out only as it is sent.
  const planes = range(width).map((x) => ({
    method,
    options,
    ...pattern,
    get kspace(): ComplexArray[] {
      return planeAt(grid, x)
    },
    get reference(): CalibrationPlane | undefined {
      return reference && { ...reference.pattern, kspace: planeAt(reference, x) }
    },
  }))
  const volumes = kspace.map(asPairs)
  let x = 0
  for await (const solved of mapInOrder(
    runner,
    method === 'grappa' ? 'GRAPPA' : 'SENSE',
    planeTask,
    planes,
  )) {
    solved.map(asPairs).forEach((plane, coil) => {
      for (let row = 0; row < height * depth; row++) volumes[coil][row * width + x] = plane[row]
    })
    x++
  }
  alongX(grid, toKspace)
}
