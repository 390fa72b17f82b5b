// Golden-angle spokes through an abdomen that breathes under fixed coils, with exact k-space.
import { complexArray, magnitude, type ComplexArray } from '../../numerics/complex.ts'
import { pointRange, type Points } from '../../numerics/points.ts'
import { createRandom, type Random } from '../../numerics/random.ts'
import { extent, mean, range } from '../../numerics/statistics.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
import type { TaskContext } from '../../work/task.ts'
import { objectKspace, type Shape } from '../objects/shapes.ts'
import { perfectImages } from '../objects/true-image.ts'
import { diameterRadial } from '../trajectories/radial.ts'
import { spiralScan, withNoise } from '../vds/acquire.ts'
import { throughCoils } from '../vds/coils.ts'
import { abdomenAt, BODY } from './anatomy.ts'
import {
  freeBreathingSettings,
  type FreeBreathingOptions,
  type FreeBreathingSettings,
} from './settings.ts'

export interface BreathingScan {
  scan: NonCartesianScan
  /** As [coil, spoke, sample]. */
  values: ComplexArray
  /** The liver's displacement from rest at each spoke, in mm. */
  signalMm: Float64Array
  /** The coils' root sum of squares at rest, as [y, x], and 1 for each pixel of the body. */
  truth: Float32Array
  inside: Uint8Array
}

/** How far one breath's length and depth stray from the mean, as a share. */
const UNEVENNESS = 0.2
/** The lag along y, over that along x. */
const LAG_RATIO = 0.6

export function simulateFreeBreathing(
  options: FreeBreathingOptions = {},
  context?: Pick<TaskContext, 'progress'>,
): BreathingScan {
  const settings = freeBreathingSettings.parse(options)
  const { matrix, fov, spokes, coils, duration, transient, delay } = settings
  const random = createRandom(settings.seed)
  const trajectory = diameterRadial({ matrix, fovMm: fov, spokes, order: 'golden-angle' })
  const { samples } = trajectory
  const repetitionS = duration / spokes
  const displacementsPx = breaths(settings, random)
  const received = (shapes: Shape[], k: Points): ComplexArray[] =>
    throughCoils((at) => objectKspace(shapes, at), k, coils, matrix)
  const clean = complexArray(coils * spokes * samples)
  displacementsPx.forEach((px, spoke) => {
    context?.progress('Simulating', spoke / spokes)
    const k = lagged(pointRange(trajectory.k, spoke * samples, samples), delay)
    received(abdomenAt(matrix, px, spoke * repetitionS, transient), k).forEach((row, coil) =>
      clean.set(row, 2 * samples * (coil * spokes + spoke)),
    )
  })
  const images = perfectImages((k) => received(abdomenAt(matrix, 0), k), matrix, 0.5).map(magnitude)
  const truth = images[0].map((_, i) => Math.hypot(...images.map((image) => image[i])))
  const inside = Uint8Array.from(truth, (_, i) => {
    const [x, y] = [i % matrix, Math.floor(i / matrix)].map((n) => (n - (matrix >> 1)) / matrix)
    return Number(Math.hypot(x / BODY.place[0], y / BODY.place[1]) <= 0.5)
  })
  const sigma = (matrix * mean(truth.filter((_, i) => inside[i]))) / settings.snr
  const values = withNoise(clean, sigma, random)
  const scan: NonCartesianScan = {
    ...spiralScan(values, trajectory, matrix),
    repetitionS,
    fovMm: [fov, fov, 0],
  }
  return { scan, values, signalMm: displacementsPx.map((px) => (px * fov) / matrix), truth, inside }
}

/** Each breath is sin⁴, which lingers at rest (Lujan et al., 1999). The scan starts within the first. */
function breaths(
  { spokes, duration, period, amplitude }: FreeBreathingSettings,
  random: Random,
): Float64Array {
  const next = (): number[] => [period, 1].map((usual) => usual * (1 + random.within(UNEVENNESS)))
  let [lengthS, depth] = next()
  let startS = -lengthS * random.uniform()
  const depths = Float64Array.from(range(spokes), (spoke) => {
    const timeS = (spoke * duration) / spokes
    while (timeS >= startS + lengthS) {
      startS += lengthS
      ;[lengthS, depth] = next()
    }
    return depth * Math.sin((Math.PI * (timeS - startS)) / lengthS) ** 4
  })
  const deepest = extent(depths)[1] || 1
  return depths.map((value) => (amplitude * value) / deepest)
}

/** Where a spoke's samples truly lie. */
function lagged({ coordinates }: Points, delay: number): Points {
  const lags = [0, 1].map(
    (axis) => delay * (axis ? LAG_RATIO : 1) * (coordinates[2 + axis] - coordinates[axis]),
  )
  return { dimensions: 2, coordinates: coordinates.map((value, i) => value - lags[i % 2]) }
}
