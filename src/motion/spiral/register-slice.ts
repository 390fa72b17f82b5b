import { scale } from '../../numerics/complex.ts'
import { indexOfLargest, median } from '../../numerics/statistics.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
import type { Runner } from '../../work/task.ts'
import type { Registration } from '../options.ts'
import { alignShots, type ShotFits } from './align.ts'
import { centreOf, joinReadouts, ringPower, type Centre, type Disc } from './centres.ts'
import { fieldPx, navigatorRadius } from './navigator.ts'
import { UNMOVED, relativeTo } from './pose.ts'
import { publishedPoses } from './published/poses.ts'
import { readoutReader, shotsOfSlice, withFewCoils } from './slice-shots.ts'

export interface SliceRequest {
  scan: NonCartesianScan
  still?: NonCartesianScan
  registration: Registration
  referenceShot?: number
  demodulation?: number
  runner: Runner
}

export interface SliceMotion extends ShotFits {
  /** The shot that the poses are relative to, unless they are relative to the still scan. */
  reference?: number
}

/** A shot with less weight than this is given no pose. Chosen: it is all but dropped. */
export const LEAST_POSED_WEIGHT = 0.1
/**
 * The largest radius used, in cycles per field of view. Chosen: more costs time and adds little
 * precision.
 */
const WIDEST_CYCLES = 32
/**
 * The average is trusted as far out as all shots together sample this many times Nyquist. Chosen so
 * that turns leave no gaps, and one shot is a small part of it.
 */
const SHARED_DENSITY = 5

/**
 * Registers the shots of one slice, and returns a pose and a weight for each of `shotsOfSlice`.
 * Poses are relative to the still scan, or to the chosen shot, or else to the first shot with a
 * weight of 0.5 or more.
 */
export async function registerSlice(request: SliceRequest, slice: number): Promise<SliceMotion> {
  const { scan, still, registration, referenceShot, runner } = request
  const shots = shotsOfSlice(scan, slice)
  const denseRadius = navigatorRadius(scan)
  const disc =
    registration === 'default'
      ? sharedDisc(scan, shots.length)
      : { radius: denseRadius, fieldPx: fieldPx(scan) }
  const read = readoutReader(scan, runner.files, request.demodulation)
  const own = shots.map((profile) => centreOf(read(profile), disc))
  const centres = withFewCoils(
    still ? [...own, stillCentre(request, still, slice, own, disc)] : own,
  )
  const seed = still ? shots.length : (referenceShot ?? 0)
  let found: ShotFits
  if (registration === 'default') {
    const frames = [...shots.map((p) => scan.profiles.frame[p]), ...(still ? [-1] : [])]
    found = alignShots({ centres, frames, disc, denseRadius, seed }, runner)
  } else {
    const poses = await publishedPoses(registration, centres, seed, disc, runner)
    found = { poses, weights: poses.map(() => 1) }
  }
  const isChosen = still !== undefined || referenceShot !== undefined
  const reference = isChosen
    ? seed
    : indexOfLargest(found.weights.map((weight) => Math.min(weight, 0.5)))
  return {
    reference: still ? undefined : reference,
    weights: found.weights.slice(0, shots.length),
    poses: shots.map((_, shot) =>
      found.weights[shot] < LEAST_POSED_WEIGHT
        ? UNMOVED
        : relativeTo(found.poses[reference], found.poses[shot]),
    ),
  }
}

/** Where the density falls off gradually, the shots overlap well beyond each one's own navigator. */
function sharedDisc(scan: NonCartesianScan, shots: number): Disc {
  const arms = scan.trajectory.coordinates.length / (2 * scan.samples)
  const radius = Math.max(
    navigatorRadius(scan),
    navigatorRadius(scan, Math.min(arms, shots) / SHARED_DENSITY),
  )
  return { radius: Math.min(radius, WIDEST_CYCLES / fieldPx(scan)), fieldPx: fieldPx(scan) }
}

/** All shots of the still scan's first frame as one centre, with the receiver gain of the others. */
function stillCentre(
  { runner, demodulation }: SliceRequest,
  still: NonCartesianScan,
  slice: number,
  others: readonly Centre[],
  disc: Disc,
): Centre {
  const shots = shotsOfSlice(still, slice).filter((p) => still.profiles.frame[p] === 0)
  const centre = centreOf(
    joinReadouts(shots.map(readoutReader(still, runner.files, demodulation))),
    disc,
  )
  const power = (of: Centre): number =>
    ringPower(of, disc).reduce((total, value, ring) => total + value * ring, 0)
  const gain = Math.sqrt(median(others.map(power)) / (power(centre) || 1))
  for (const coil of centre.coils) scale(coil, gain)
  return centre
}
