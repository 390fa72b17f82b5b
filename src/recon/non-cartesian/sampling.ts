// A group's corrected shots with their density weights.
import { dot } from '../../numerics/complex.ts'
import type { Points } from '../../numerics/points.ts'
import { sum } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { isTurned, poseOf } from '../../scan/motion.ts'
import { counted, note, percent, warning, type Note } from '../../scan/notes.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
import type { Job } from '../coil-images.ts'
import { testSpectrum } from '../density/gauge.ts'
import { densityWeights, type DensityMethod } from '../density/weights.ts'
import { movedReadouts, type MovedReadouts } from './readouts.ts'

export interface Sampling extends MovedReadouts {
  weights: Float32Array
  method: DensityMethod
}

const NOTABLE_OFFSET = 0.025

export function encodedMatrix({ matrix, trajectory }: NonCartesianScan): number[] {
  return matrix.slice(0, trajectory.dimensions)
}

/** Returns a function that keeps its last weights, since echoes and slices mostly share them. */
export function samplingOf(
  job: Job<NonCartesianScan>,
): (profiles: Uint32Array) => Promise<Sampling> {
  const { scan, motion, options, notes } = job
  let last: { key: string; weights: Float32Array } | undefined
  return async (profiles) => {
    const shots = movedReadouts(scan, profiles, motion, options.demodulation)
    const dropped = shots.inside.length - sum(shots.inside)
    if (dropped > 0) {
      notes.push(
        warning(
          `${counted(dropped, 'sample')} of ${scan.name} (${percent(dropped / shots.inside.length)}) lie beyond ±0.5 cycles per pixel, and are dropped. Check --traj-unit and --matrix.`,
        ),
      )
    }
    const method = chooseMethod(job, profiles)
    const key = Array.from(profiles, (p) => [
      scan.profiles.ky[p],
      motion.weights[p],
      poseOf(motion, p).turnsRad,
    ]).join()
    if (last?.key !== key) {
      const input = {
        ...shots,
        samples: scan.samples,
        matrix: encodedMatrix(scan),
        shotWeights: Float32Array.from(profiles, (p) => motion.weights[p]),
        edge: options.edge ?? 'extend',
      }
      last = {
        key,
        weights: await densityWeights(
          method,
          { ...input, fileWeights: method === 'file' ? weightsOfArms(scan, profiles) : undefined },
          job.runner,
        ),
      }
      if (method === 'voronoi' && (options.method ?? 'direct') === 'direct')
        notes.push(...offsetNotes(scan, shots.k, last.weights))
    }
    return { ...shots, method, weights: last.weights }
  }
}

/** Cells overweight a centre that is barely at Nyquist, which lifts the whole image. */
function offsetNotes(scan: NonCartesianScan, k: Points, weights: Float32Array): Note[] {
  const excess = dot(testSpectrum(k, encodedMatrix(scan)), weights) - 1
  if (excess < NOTABLE_OFFSET) return []
  return [
    note(
      `The Voronoi cells at the centre of ${scan.name} are wide, and add an offset of some ${percent(Number(excess.toPrecision(1)))} of a typical object's brightness. --dcf pipe and --method cg do not.`,
    ),
  ]
}

function chooseMethod(
  { scan, motion, options, notes }: Job<NonCartesianScan>,
  profiles: Uint32Array,
): DensityMethod {
  if (options.dcf === 'file' && !scan.densityWeights)
    throw new InputError(
      `${scan.name} holds no density weights.`,
      'Give them with --weights, or use --dcf voronoi.',
    )
  if (options.dcf) return options.dcf
  if (!scan.densityWeights) return 'voronoi'
  if (profiles.every((p) => !isTurned(poseOf(motion, p)) && motion.weights[p] === 1)) return 'file'
  notes.push(
    note(
      "The file's density weights no longer fit the corrected trajectory, so Voronoi cells replace them.",
    ),
  )
  return 'voronoi'
}

function weightsOfArms(
  { densityWeights: all, samples, profiles: { ky } }: NonCartesianScan,
  profiles: Uint32Array,
): Float32Array | undefined {
  if (!all) return undefined
  const weights = new Float32Array(profiles.length * samples)
  profiles.forEach((p, shot) =>
    weights.set(all.subarray(ky[p] * samples, (ky[p] + 1) * samples), shot * samples),
  )
  return weights
}
