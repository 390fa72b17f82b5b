// One of Leung and Plewes's designs: a moving scan, registered to a stationary one and scored.
import { errorFigures } from '../../measure/errors.ts'
import { UNMOVED } from '../../motion/spiral/pose.ts'
import type { Registration } from '../../motion/options.ts'
import { sampleSpectrum, spectrumMaker } from '../../motion/spiral/spectrum.ts'
import type { ComplexArray } from '../../numerics/complex.ts'
import type { Points } from '../../numerics/points.ts'
import { createRandom } from '../../numerics/random.ts'
import { processScan } from '../../pipeline/process.ts'
import { parseRecipe } from '../../pipeline/recipe.ts'
import type { Plane } from '../../scan/image.ts'
import { phantom, type PhantomName } from '../../simulate/objects/phantoms.ts'
import { objectKspace } from '../../simulate/objects/shapes.ts'
import { perfectImages, trueImage } from '../../simulate/objects/true-image.ts'
import { navigatorSpiral } from '../../simulate/trajectories/spiral.ts'
import { acquire, spiralScan, withNoise } from '../../simulate/vds/acquire.ts'
import { periodicPoses } from '../../simulate/vds/movements.ts'
import type { Runner } from '../../work/task.ts'
import { poseErrors, type PoseErrors } from './pose-errors.ts'

interface Conditions {
  object: PhantomName
  resolution: number
  registration: Registration
  offResonance: number
  t2Star: number
  noise: number
}

export interface DesignTrial {
  ka: number
  interleaves: number
}

export interface Score extends PoseErrors {
  samples: number
  readoutMs: number
  imse: number
  nrmse: number
  plane: Plane
}

const FOV_MM = 200
/** The abstract's ka = 8 is a radius of 20 cycles per field of view. */
export const CYCLES_PER_KA = 2.5
/** SR120 gradients, and a bandwidth of 125 kHz. */
const LIMITS = { gradientMtPerM: 40, slewTPerMPerS: 120, dwellS: 8e-6 }
/** 10° and 30 mm from end to end, at 0.3 Hz with a TR of 80 ms. */
const MOTION = { rotationDeg: 5, shiftMm: 15, cyclesPerShot: 0.3 * 0.08 }

export function designScorer(
  conditions: Conditions,
  runner: Runner,
): (design: DesignTrial, seed: number) => Promise<Score> {
  const { registration, offResonance: offResonanceHz, t2Star } = conditions
  const matrix = 2 * Math.round(FOV_MM / conditions.resolution / 2)
  const shapes = phantom(conditions.object, matrix)
  const truth = trueImage(shapes, matrix)
  const object = interpolated(
    perfectImages((k) => [objectKspace(shapes, k)], matrix, Infinity)[0],
    matrix,
  )
  const amplitude = { rotationDeg: MOTION.rotationDeg, shiftPx: (MOTION.shiftMm * matrix) / FOV_MM }
  // The same in every sample of every design, as a receiver's is.
  const sigma = conditions.noise * matrix
  return async ({ ka, interleaves }, seed) => {
    const innerRadius = (CYCLES_PER_KA * ka) / matrix
    const trajectory = navigatorSpiral({
      matrix,
      fovMm: FOV_MM,
      interleaves,
      innerRadius,
      limits: LIMITS,
    })
    const poses = periodicPoses(interleaves, amplitude, MOTION.cyclesPerShot)
    const random = createRandom(seed)
    const [scan, still] = [poses, poses.map(() => UNMOVED)].map((taken) => {
      const clean = acquire(
        { object, trajectory, matrix, poses: taken, offResonanceHz, t2StarS: t2Star / 1e3 },
        runner,
      )
      return spiralScan(withNoise(clean, sigma, random), trajectory, matrix)
    })
    const recipe = parseRecipe({ motion: 'rigid', registration })
    const { image, correction } = await processScan({ scan, still, recipe, runner })
    const { imse, nrmse } = errorFigures(image.values, truth, matrix, matrix)()
    return {
      ...poseErrors(correction.motion, poses),
      samples: trajectory.samples,
      readoutMs: 1e3 * trajectory.samples * trajectory.dwellS,
      imse,
      nrmse,
      plane: { width: matrix, height: matrix, values: image.values },
    }
  }
}

/** The sweep takes tens of millions of samples, which a spline gives far sooner than the shapes. */
function interpolated(image: ComplexArray, matrix: number): (k: Points) => ComplexArray {
  const spectrum = spectrumMaker(matrix, matrix)(image)
  return ({ coordinates }) => {
    const rows = new Float32Array(3 * coordinates.length)
    sampleSpectrum(spectrum, coordinates, rows, coordinates.length)
    return rows.slice(0, coordinates.length)
  }
}
