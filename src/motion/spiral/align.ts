// The default registration: a coarse search against one shot, then fits against the average of all.
import { indexOfLargest, range } from '../../numerics/statistics.ts'
import type { TaskContext } from '../../work/task.ts'
import { Average } from './average.ts'
import { centreOf, undoPose, type Centre, type Disc } from './centres.ts'
import { PoseFinder, QUICK, SHOT_FIELDS, THOROUGH } from './first-poses.ts'
import { ShotGroup, type SharedCentres } from './group.ts'
import { UNMOVED, wrapped, type PlanePose } from './pose.ts'
import { misfitRatios } from './shot-weights.ts'

interface CentresToAlign extends SharedCentres {
  /** The part of the disc that one shot alone samples densely, in cycles per pixel. */
  denseRadius: number
  /** The shot to start from, unless it proves a bad one. */
  seed: number
}

export interface ShotFits {
  /** Relative to some common frame. */
  poses: PlanePose[]
  weights: number[]
}

export const STAGE = 'Registering the shots'
/**
 * A shot with this many times the usual misfit is searched again. Chosen below where it loses
 * weight.
 */
const STRAY_MISFIT = 1.5
/**
 * Doubtful shots are left out of the average in this many groups. Chosen so that most shots stay in
 * it.
 */
const FOLDS = 4
/** The most times that doubtful shots are searched again. Chosen to bound the time. */
const MOST_PASSES = 3
/**
 * A pose that turns by less has stayed in the same minimum. Chosen below the search's step, 0.045
 * rad.
 */
const SAME_TURN_RAD = 0.03

/**
 * Finds each shot's pose and weight from the centres of k-space alone. It seeks the poses and the
 * object M that minimise Σ |centre − M moved by its pose|². A search around the whole circle
 * against one shot gives first poses. Averaging the aligned shots and fitting each to that average
 * then alternate.
 */
export function alignShots(input: CentresToAlign, context: TaskContext): ShotFits {
  const { centres, disc } = input
  if (centres[0].coils.length === 1) return outcomeOf(alignedGroup(input, context))
  // A coil stays put and sees only its own side, which pulls a search towards no motion at all.
  // The combined image is nearly even, so it is searched first, and the coils then add precision.
  const radius = Math.min(input.denseRadius, THOROUGH.fit / disc.fieldPx)
  const dense = { ...disc, radius }
  const rough = alignedGroup({ ...input, centres: combined(centres, dense), disc: dense }, context)
  const group = new ShotGroup(input, rough.fits)
  group.takePhasesFrom(indexOfLargest(rough.weights()))
  refine(group, context)
  const { poses, weights } = outcomeOf(group)
  // A far pose fits single coils badly through no fault of the shot.
  return { poses, weights: rough.weights().map((weight, shot) => Math.max(weight, weights[shot])) }
}

function outcomeOf(group: ShotGroup): ShotFits {
  const atRest = group.fits.map(() => UNMOVED)
  if (!group.showsObject()) return { poses: atRest, weights: atRest.map(() => 1) }
  return { poses: group.keptStill() ? atRest : group.poses(), weights: group.weights() }
}

function refine(group: ShotGroup, context: TaskContext): void {
  group.refine((share) => context.progress(STAGE, 0.5 + share / 2))
}

/** Each centre as one coil: the root sum of squares of its own images. */
function combined(centres: readonly Centre[], disc: Disc): Centre[] {
  // Taking the magnitude widens the spectrum, so the images need finer pixels than the disc does.
  const images = new Average({ ...disc, radius: 1.5 * disc.radius }, SHOT_FIELDS)
  return centres.map((whole) => {
    const centre = centreOf(whole, disc)
    images.reset().update([undoPose(centre, UNMOVED)], 3)
    return { ...centre, coils: [images.combined().subarray(0, centre.k.coordinates.length)] }
  })
}

function alignedGroup(input: CentresToAlign, context: TaskContext): ShotGroup {
  const { centres, disc, denseRadius } = input
  const shots = range(centres.length)
  const dense = { ...disc, radius: denseRadius }
  const quick = new PoseFinder(centres, dense, QUICK)
  const place = quick.againstShot(quick.chooseSeed(input.seed))
  const first = shots.map((shot) => {
    context.progress(STAGE, (0.5 * shot) / shots.length)
    return place(shot)
  })
  const group = new ShotGroup(
    input,
    first.map(({ fit }) => fit),
  )
  refine(group, context)
  // Symmetry belongs to the object, so doubt about one good shot is doubt about all, the seed too.
  const isSymmetric = group.weights().some((weight, shot) => weight === 1 && first[shot].isDoubtful)
  let finder: PoseFinder | undefined
  for (let pass = 0; pass < MOST_PASSES && group.showsObject(); pass++) {
    const ratios = misfitRatios(group.fits)
    const doubtful = shots.filter((shot) => isSymmetric || ratios[shot] > STRAY_MISFIT)
    if (doubtful.length === 0) break
    finder ??= new PoseFinder(centres, dense, THOROUGH)
    if (!placeAgain(doubtful, group, finder, context)) break
    refine(group, context)
  }
  return group
}

/** Searches again for each of the shots. True if any has found another pose. */
function placeAgain(
  shots: number[],
  group: ShotGroup,
  finder: PoseFinder,
  context: TaskContext,
): boolean {
  let hasChanged = false
  for (const fold of range(Math.min(FOLDS, shots.length))) {
    const left = shots.filter((_, n) => n % FOLDS === fold)
    const place = finder.againstAverage(group.averageWithout(left))
    for (const shot of left) {
      context.progress(STAGE, 0.9)
      const present = group.fits[shot]
      const { pose } = place(shot, present.pose).fit
      if (Math.abs(wrapped(pose.rotationRad - present.pose.rotationRad)) < SAME_TURN_RAD) continue
      group.fits[shot] = { ...present, pose }
      hasChanged = true
    }
  }
  return hasChanged
}
