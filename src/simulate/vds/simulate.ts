import { sizesOf } from '../../motion/spiral/centres.ts'
import { UNMOVED, type PlanePose } from '../../motion/spiral/pose.ts'
import type { ComplexArray } from '../../numerics/complex.ts'
import type { Points } from '../../numerics/points.ts'
import { createRandom, type Random } from '../../numerics/random.ts'
import { range } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
import type { TaskContext } from '../../work/task.ts'
import { phantom } from '../objects/phantoms.ts'
import { objectKspace } from '../objects/shapes.ts'
import { perfectImages } from '../objects/true-image.ts'
import { navigatorSpiral } from '../trajectories/spiral.ts'
import type { Trajectory } from '../trajectories/trajectory.ts'
import { acquire, noiseSigma, spiralScan, withNoise } from './acquire.ts'
import { throughCoils } from './coils.ts'
import { periodicPoses, posesInFile, randomPoses } from './movements.ts'
import { REPORT, reportSpiral } from './report-spiral.ts'
import type { VdsSettings } from './settings.ts'

export interface MovingScan {
  scan: NonCartesianScan
  /** As [coil, shot, sample]. */
  values: ComplexArray
  poses: PlanePose[]
  /** The magnitude of a perfect scan of the object at rest, as [y, x]. */
  truth(): Float32Array
}

export function simulateVds(settings: VdsSettings, context: TaskContext): MovingScan {
  const { matrix = REPORT.matrix, fov = REPORT.fovMm, coils, t2Star = Infinity } = settings
  const trajectory = trajectoryOf(settings)
  const random = createRandom(settings.seed)
  const poses = posesOf(settings, trajectory.arms, random, context)
  const shapes = phantom(settings.object, matrix)
  const object = (k: Points): ComplexArray => objectKspace(shapes, k)
  const clean = acquire(
    {
      object,
      trajectory,
      matrix,
      poses,
      coils,
      offResonanceHz: settings.offResonance,
      t2StarS: t2Star / 1e3,
    },
    context,
  )
  const values = withNoise(clean, noiseSigma(clean, settings.snr), random)
  if (settings.badShot !== undefined)
    spoil(values, settings.badShot, trajectory, noiseSigma(clean, 0), random)
  return {
    scan: {
      ...spiralScan(values, trajectory, matrix),
      fovMm: [fov, fov, 0],
      repetitionS: settings.tr / 1e3,
    },
    values,
    poses,
    truth: () => sizesOf(perfectImages((k) => throughCoils(object, k, coils, matrix), matrix, 0.5)),
  }
}

function trajectoryOf(settings: VdsSettings): Trajectory {
  const {
    matrix = REPORT.matrix,
    fov = REPORT.fovMm,
    interleaves = REPORT.interleaves,
    navigator = matrix / 10,
  } = settings
  if (settings.trajectory === 'designed')
    return navigatorSpiral({ matrix, fovMm: fov, interleaves, innerRadius: navigator / matrix })
  const isAsPublished =
    matrix === REPORT.matrix &&
    fov === REPORT.fovMm &&
    interleaves === REPORT.interleaves &&
    navigator === matrix / 10
  if (isAsPublished) return reportSpiral()
  throw new InputError(
    "The report's trajectory has matrix 240, a field of view of 240 mm, 20 interleaves and a navigator of 24 cycles.",
    'Leave out --matrix, --fov, --interleaves and --navigator, or use --trajectory designed.',
  )
}

function posesOf(
  settings: VdsSettings,
  shots: number,
  random: Random,
  { files }: TaskContext,
): PlanePose[] {
  if (settings.poses !== undefined) return posesInFile(files.open(settings.poses), shots)
  if (settings.motion === 'still') return range(shots).map(() => UNMOVED)
  const amplitude = { rotationDeg: settings.rotation, shiftPx: settings.shift }
  return settings.motion === 'random'
    ? randomPoses(shots, amplitude, random)
    : periodicPoses(shots, amplitude, (settings.frequency * settings.tr) / 1e3)
}

function spoil(
  values: ComplexArray,
  shot: number,
  { arms, samples }: Trajectory,
  sigma: number,
  random: Random,
): void {
  if (shot >= arms)
    throw new InputError(
      `The scan has no shot ${shot}.`,
      `Give --bad-shot a number from 0 to ${arms - 1}.`,
    )
  for (let at = 2 * samples * shot; at < values.length; at += 2 * samples * arms)
    values.set(withNoise(new Float32Array(2 * samples), sigma, random), at)
}
