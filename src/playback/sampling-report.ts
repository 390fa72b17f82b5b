// How one image of a scan was sampled, and the point-spread function that follows.
import { navigatorRadius, whyNotNavigable } from '../motion/spiral/navigator.ts'
import { asComplex, magnitude, scale, type ComplexArray } from '../numerics/complex.ts'
import { Fourier, toImage } from '../numerics/fft/fourier.ts'
import type { Points } from '../numerics/points.ts'
import { extent } from '../numerics/statistics.ts'
import { gridShape, gridWeights } from '../recon/cartesian/grid.ts'
import { planLines } from '../recon/cartesian/lines.ts'
import { planePattern } from '../recon/cartesian/planes.ts'
import { nufftOptions, WeightedGridding } from '../recon/non-cartesian/gridding.ts'
import { encodedMatrix, planGridding, samplerOf } from '../recon/non-cartesian/sampling.ts'
import { movedReadouts } from '../recon/non-cartesian/readouts.ts'
import type { Plane } from '../scan/image.ts'
import { noMotion, type Motion } from '../scan/motion.ts'
import { type CartesianScan, type NonCartesianScan } from '../scan/scan.ts'
import type { Stage } from './moment.ts'

export interface ShotReport {
  profiles: Uint32Array
  samples: number
  dimensions: number
  /** As [shot, sample, kx ky]. */
  acquired: Float32Array
  corrected: Float32Array
  /** As [shot, sample]. */
  weights: Float32Array
  densityMethod: string
  /** In cycles per pixel. Absent where the shots cannot be registered. */
  navigatorRadius?: number
}

export interface SamplingReport {
  shots?: ShotReport
  /** Relative to its peak: in y and z of a Cartesian volume, and otherwise in x and y. */
  pointSpread: Plane
}

export async function reportSampling(
  stage: Stage,
  profiles: Uint32Array,
  motion: Motion,
): Promise<SamplingReport> {
  const { scan } = stage
  return scan.kind === 'cartesian'
    ? { pointSpread: spreadOfLines({ ...stage, scan }, profiles, motion) }
    : reportShots({ ...stage, scan }, profiles, motion)
}

function spreadOfLines(
  { scan, runner }: Stage<CartesianScan>,
  profiles: Uint32Array,
  motion: Motion,
): Plane {
  const plan = planLines(scan, profiles, motion)
  const kept = gridWeights(scan, runner.files, plan)
  const { size, weights } = planePattern(kept, gridShape(scan))
  return relativeToPeak(size, new Fourier(size.map(toImage)).apply(asComplex(weights)))
}

async function reportShots(
  stage: Stage<NonCartesianScan>,
  profiles: Uint32Array,
  motion: Motion,
): Promise<SamplingReport> {
  const { scan, options } = stage
  const plan = planGridding(scan, { ...options, motion }, options)
  const { k, placed, weights } = await samplerOf(scan, motion, plan, stage.runner)(profiles)
  const asAcquired = movedReadouts(scan, profiles, noMotion(scan.profiles.count)).k
  // Twice the field of view shows the ring at which the sampling aliases. Its plane z = 0 needs no kz.
  const size = encodedMatrix(scan)
    .slice(0, 2)
    .map((pixels) => 2 * pixels)
  const flat: Points = { dimensions: 2, coordinates: inPlane(placed) }
  const gridding = new WeightedGridding(
    flat,
    weights,
    size,
    nufftOptions({ tolerance: 1e-5 }, 2),
    options.dcf === 'post',
  )
  const [acquired, corrected] = [asAcquired, k].map((points) => Float32Array.from(inPlane(points)))
  return {
    shots: {
      profiles,
      samples: scan.samples,
      dimensions: k.dimensions,
      acquired,
      corrected,
      weights,
      densityMethod: plan.density,
      navigatorRadius: whyNotNavigable(scan) ? undefined : navigatorRadius(scan),
    },
    pointSpread: relativeToPeak(size, gridding.image(asComplex(weights.map(() => 1)))),
  }
}

function inPlane({ coordinates, dimensions }: Points): Float64Array {
  return coordinates.filter((_, i) => i % dimensions < 2)
}

function relativeToPeak([width, height]: number[], image: ComplexArray): Plane {
  const values = magnitude(image)
  return { width, height, values: scale(values, 1 / (extent(values)[1] || 1)) }
}
