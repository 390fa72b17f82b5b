// A group's moved readouts with their density weights.
import { dot } from '../../numerics/complex.ts'
import { sum } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { hasTurns, noMotion, poseOf, type Motion } from '../../scan/motion.ts'
import { counted, note, percent, warning, type Note } from '../../scan/notes.ts'
import { ask, change } from '../../scan/remedy.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
import type { Runner } from '../../work/task.ts'
import { testSpectrum } from '../density/gauge.ts'
import { densityWeights } from '../density/weights.ts'
import type { GriddingPlan, Plan } from '../job.ts'
import type { GriddingOptions } from '../options.ts'
import { nufftOptions } from './gridding.ts'
import { movedReadouts, type MovedReadouts } from './readouts.ts'

export interface Sampling extends MovedReadouts {
  weights: Float32Array
}

export type Sampler = (profiles: Uint32Array) => Promise<Sampling>

/**
 * An offset from this share of the test object's peak earns a note. Chosen as about what the eye
 * sees.
 */
const NOTABLE_OFFSET = 0.025
/**
 * Losing less than this share of the samples is no warning. Chosen to pass the corners of blades
 * and turned shots.
 */
const CORNERS_SHARE = 0.005

/**
 * The matrix along the axes that the trajectory encodes: two sizes for a slice, three for a volume.
 */
export function encodedMatrix({ matrix, trajectory }: NonCartesianScan): number[] {
  return matrix.slice(0, trajectory.dimensions)
}

/**
 * Settles the kernel and the density compensation. A file's own weights stand while they still fit
 * the trajectory. Once shots are turned or weighted, Voronoi cells replace them.
 */
export function planGridding(
  scan: NonCartesianScan,
  { motion, demodulation = 0 }: { motion: Motion; demodulation?: number },
  options: GriddingOptions = {},
  notes: Note[] = [],
): GriddingPlan {
  if (options.dcf === 'file' && !scan.densityWeights)
    throw new InputError(
      `${scan.name} holds no density weights.`,
      'Give them with --weights, or use --dcf voronoi.',
      [...ask('weights'), change('Use Voronoi cells', { dcf: 'voronoi' })],
    )
  const stillFit = !hasTurns(scan, motion) && motion.weights.every((weight) => weight === 1)
  if (!options.dcf && scan.densityWeights && !stillFit)
    notes.push(
      note(
        'density-replaced',
        "The file's density weights no longer fit the corrected trajectory, so Voronoi cells replace them.",
      ),
    )
  return {
    nufft: nufftOptions(options, scan.trajectory.dimensions, notes),
    density: options.dcf ?? (scan.densityWeights && stillFit ? 'file' : 'voronoi'),
    edge: options.edge ?? 'extend',
    demodulation,
  }
}

/** The plan's own gridding, or the default one for its motion if it has none. */
export function griddingOf(
  scan: NonCartesianScan,
  plan: Pick<Plan, 'motion' | 'gridding'>,
): GriddingPlan {
  return plan.gridding ?? planGridding(scan, plan)
}

/**
 * A `samplerOf` for the scan as it was taken, with no motion undone and the default density
 * weights.
 */
export function stillSampler(scan: NonCartesianScan, runner: Runner, demodulation = 0): Sampler {
  const motion = noMotion(scan.profiles.count)
  return samplerOf(scan, motion, planGridding(scan, { motion, demodulation }), runner)
}

/**
 * Returns a function that gives some profiles' moved readouts and density weights. It keeps its
 * last weights, since echoes and slices mostly share them.
 */
export function samplerOf(
  scan: NonCartesianScan,
  motion: Motion,
  { density, edge, demodulation }: GriddingPlan,
  runner: Runner,
): Sampler {
  let last: { key: string; weights: Float32Array } | undefined
  return async (profiles) => {
    const readouts = movedReadouts(scan, profiles, motion, demodulation)
    const key = Array.from(profiles, (p) => [
      scan.profiles.ky[p],
      motion.weights[p],
      poseOf(motion, p).turnsRad,
    ]).join()
    if (last?.key !== key) {
      const input = {
        ...readouts,
        samples: scan.samples,
        matrix: encodedMatrix(scan),
        shotWeights: Float32Array.from(profiles, (p) => motion.weights[p]),
        edge,
        fileWeights: density === 'file' ? weightsOfArms(scan, profiles) : undefined,
      }
      last = { key, weights: await densityWeights(density, input, runner) }
    }
    return { ...readouts, weights: last.weights }
  }
}

/** Tells how many samples lie beyond ±0.5 cycles per pixel and are left out, if any do. */
export function droppedNotes(scan: NonCartesianScan, { inside }: Sampling): Note[] {
  const dropped = inside.length - sum(inside)
  if (dropped === 0) return []
  return [
    (dropped / inside.length < CORNERS_SHARE ? note : warning)(
      'samples-outside',
      `${counted(dropped, 'sample')} of ${scan.name} (${percent(dropped / inside.length)}) lie beyond ±0.5 cycles per pixel, and are dropped. Check --traj-unit and --matrix.`,
      { values: { samples: dropped }, remedies: ask('trajUnit', 'matrix') },
    ),
  ]
}

/**
 * Tells if the weights lift the whole image, as Voronoi cells do where the centre is barely at
 * Nyquist. The test object's centre is Σ w·s(k), which should be 1; the excess is the offset.
 */
export function offsetNotes(scan: NonCartesianScan, { k, weights }: Sampling): Note[] {
  const share = dot(testSpectrum(k, encodedMatrix(scan)), weights) - 1
  if (share < NOTABLE_OFFSET) return []
  return [
    note(
      'voronoi-offset',
      `The Voronoi cells at the centre of ${scan.name} are wide, and add an offset of some ${percent(Number(share.toPrecision(1)))} of a typical object's brightness. --dcf pipe and --method cg do not.`,
      { values: { share }, remedies: [change('Use Pipe’s weights', { dcf: 'pipe' })] },
    ),
  ]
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
