// The data that the gridding study works on: a user's scan, or the assignment's two simulations.
import { scale, type ComplexArray } from '../../numerics/complex.ts'
import type { Points } from '../../numerics/points.ts'
import { range } from '../../numerics/statistics.ts'
import { voronoiWeights } from '../../recon/density/voronoi.ts'
import { evenWeights } from '../../recon/density/weights.ts'
import { encodedMatrix, samplingOf } from '../../recon/non-cartesian/sampling.ts'
import { correctedSamples } from '../../recon/non-cartesian/shots.ts'
import { groupAt } from '../../scan/groups.ts'
import { InputError } from '../../scan/input-error.ts'
import { noMotion } from '../../scan/motion.ts'
import { sampleReader } from '../../scan/samples.ts'
import type { Scan } from '../../scan/scan.ts'
import { objectKspace, type Shape } from '../../simulate/objects/shapes.ts'
import { variableDensitySpiral } from '../../simulate/trajectories/spiral.ts'
import { DEFAULT_LIMITS } from '../../simulate/trajectories/trajectory.ts'
import type { Runner } from '../../work/task.ts'

export interface Acquisition {
  name: string
  k: Points
  matrix: number[]
  coils: ComplexArray[]
  /** Areas in k-space. */
  weights: Float32Array
  /** Equal weights, on the same intensity scale. */
  evenWeights: Float32Array
}

export const MATRIX = 128
/** Six arms of the assignment's lengths meet Nyquist along the readout up to this radius. */
export const REACH = 0.4

/** A ring around a background of 20%, with a square, four discs and bars. */
export const OBJECT: Shape[] = [
  { kind: 'ellipse', value: 0.8, width: 112, height: 112, x: 0, y: 0 },
  { kind: 'ellipse', value: -0.6, width: 106, height: 106, x: 0, y: 0 },
  { kind: 'rectangle', value: 0.8, width: 44, height: 44, x: 0, y: 0 },
  ...[0.8, 0.6, 0.4, 0.2].map((value, i): Shape => {
    return {
      kind: 'ellipse',
      value,
      width: 14,
      height: 14,
      x: i % 2 ? 11 : -11,
      y: i < 2 ? -36 : 36,
    }
  }),
  ...range(5).flatMap((i): Shape[] => [
    { kind: 'rectangle', value: 0.8, width: 14, height: 5 - i, x: -36, y: i * (11 - i) - 15 },
    { kind: 'rectangle', value: 0.8, width: 8, height: 8, x: 37, y: 12 * i - 24, turnDeg: 15 * i },
  ]),
]

/** Six interleaves, whose density falls evenly from `centreDensity` to Nyquist at the edge. */
export async function simulatedAcquisition(
  samples: number,
  centreDensity: number,
  runner: Runner,
): Promise<Acquisition> {
  const limits = { ...DEFAULT_LIMITS, gradientMtPerM: 10 }
  const { k } = variableDensitySpiral(
    { matrix: MATRIX, fovMm: 240, interleaves: 6, samples, reach: REACH, limits },
    (radius) => centreDensity + ((1 - centreDensity) * radius) / REACH,
  )
  const weights = Float32Array.from(await voronoiWeights(k, samples, 'extend', runner))
  const matrix = [MATRIX, MATRIX]
  const even = evenWeights(
    k,
    matrix,
    weights.map(() => 1),
  )
  return {
    name: 'a simulated spiral',
    k,
    matrix,
    coils: [objectKspace(OBJECT, k)],
    weights,
    evenWeights: even,
  }
}

/** The middle slice of the first echo and frame. */
export async function acquisitionOf(scan: Scan, runner: Runner): Promise<Acquisition> {
  if (scan.kind === 'cartesian' || scan.trajectory.dimensions === 3)
    throw new InputError(
      `The gridding study needs a 2D non-Cartesian scan, and ${scan.name} is not one.`,
      'Name a spiral or radial scan, or none for a simulated one.',
    )
  const { profiles } = groupAt(scan, { frame: 0, echo: 0, slice: scan.slices >> 1 })
  const job = { scan, motion: noMotion(scan.profiles.count), runner, notes: [] }
  const sampling = await samplingOf({ ...job, options: {} })(profiles)
  const read = sampleReader(scan, runner.files)
  return {
    name: scan.name,
    k: sampling.placed,
    matrix: encodedMatrix(scan),
    coils: range(scan.coils).map((coil) =>
      scale(correctedSamples(scan, read, sampling, coil), scan.scale),
    ),
    weights: sampling.weights,
    evenWeights: evenWeights(sampling.k, encodedMatrix(scan), sampling.inside),
  }
}
