// The default registration: a coarse search against one shot, then fits against the average of all.
import { extent, range, sum } from '../../numerics/statistics.ts'
import type { TaskContext } from '../../work/task.ts'
import { Average } from './average.ts'
import { ringCount, ringPower, type Centre, type Disc } from './centres.ts'
import { PoseFinder } from './first-poses.ts'
import { PoseFitter, type Fit, type Target } from './fit-pose.ts'
import { AT_REST, type Pose } from './pose.ts'
import { misfitRatios, weightsOfFits } from './shot-weights.ts'

export interface AlignmentInput {
  centres: Centre[]
  /** What the centres cover. */
  disc: Disc
  /** The part of it that one shot alone samples densely, in cycles per pixel. */
  denseRadius: number
  /** The shot to start from, unless it proves a bad one. */
  seed: number
  /** How much each centre counts in the average. */
  trust: number[]
}

export interface Alignment {
  /** Relative to some common frame. */
  poses: Pose[]
  weights: number[]
}

/** Holds the corners of the field of view, and an object that has moved partly out of it. */
const AVERAGE_FIELDS = 1.5
const MOST_ROUNDS = 12
const STAGE = 'Registering the shots'

export function alignShots(input: AlignmentInput, context: TaskContext): Alignment {
  const { centres, disc, denseRadius } = input
  const finder = new PoseFinder(centres, { ...disc, radius: denseRadius })
  const place = finder.against(finder.spectraOf(finder.chooseSeed(input.seed)))
  const first = range(centres.length).map((shot) => {
    context.progress(STAGE, (0.5 * shot) / centres.length)
    return place(shot)
  })
  const group = new Group(input, first)
  group.refine(context)
  const strays = range(centres.length).filter((shot) => misfitRatios(group.fits)[shot] > 1.5)
  const placeAgain = finder.against(group.target.spectra, true)
  const moved = strays.filter((shot) => group.tryPose(shot, placeAgain(shot).pose))
  if (moved.length > 0) group.refine(context)
  const weights = weightsOfFits(group.fits)
  const poses = group.keptStill(weights) ? [] : group.fits.map(({ pose }) => pose)
  return { poses: centres.map((_, shot) => poses.at(shot) ?? AT_REST), weights }
}

class Group {
  fits: Fit[]
  target: Target
  private readonly input: AlignmentInput
  private readonly average: Average
  private readonly fitter: PoseFitter
  private readonly counts: number[]

  constructor(input: AlignmentInput, fits: Fit[]) {
    const { centres, disc } = input
    this.input = input
    this.fits = fits
    this.counts = centres.map(({ rings, coils }) => rings.length * coils.length)
    const samples = centres.map(({ rings }) => rings.length)
    this.average = new Average(disc, AVERAGE_FIELDS, sum(samples))
    this.fitter = new PoseFitter(extent(samples)[1])
    const best = weightsOfFits(fits).indexOf(1)
    const power = ringPower(centres[Math.max(0, best)], disc)
    const floor = power[power.length >> 1] || 1
    this.target = {
      spectra: [],
      variances: centres[0].coils.map(() => power.map((value) => value + floor)),
    }
  }

  /** Averages and fits in turn, until the poses move by less than their own uncertainty. */
  refine(context: TaskContext): void {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      context.progress(STAGE, 1 - 0.5 / (1 + round))
      const weights = weightsOfFits(this.fits)
      const isFirst = this.target.spectra.length === 0
      this.fits = this.fitAll(
        this.fits.map(({ pose }) => pose),
        weights,
        isFirst ? 8 : 4,
      )
      this.target.variances = this.residualVariances(weights)
      const steps = this.chiSquares(this.fits, ({ gained }) => gained)
      if (!isFirst && sum(steps.map((step, shot) => step * weights[shot])) < sum(weights)) return
    }
  }

  /** Takes the pose if it fits the shot better than its present one. */
  tryPose(shot: number, pose: Pose): boolean {
    const [present, other] = [this.fits[shot].pose, pose].map((start) =>
      this.fitter.settle(this.input.centres[shot], this.target, start, 4),
    )
    const isBetter = other.misfit < 0.9 * present.misfit
    if (isBetter) this.fits[shot] = { ...this.fits[shot], pose: other.pose }
    return isBetter
  }

  /** True if the shots fit one another about as well with no motion at all. */
  keptStill(weights: readonly number[]): boolean {
    const kept = range(weights.length).filter((shot) => weights[shot] > 0.5)
    const { centres } = this.input
    const plain = (fit: Fit): number =>
      sum(
        fit.residuals.map((rings, c) =>
          sum(rings.map((total, ring) => total / this.target.variances[c][ring])),
        ),
      )
    const moving = kept.map((shot) => plain(this.fits[shot]))
    const common = this.fits[kept[0]]?.pose
    if (!common) return false
    const last = kept[kept.length - 1]
    if (plain(this.fitter.step(centres[last], this.target, common)) > 4 * plain(this.fits[last]))
      return false
    const still = this.fitAll(
      centres.map(() => common),
      weights,
      6,
    )
    const excess = kept.map(
      (shot, n) => (2 * this.counts[shot] * (plain(still[shot]) - moving[n])) / moving[n],
    )
    return sum(excess) < 8 * kept.length && extent(excess)[1] < 60
  }

  private fitAll(poses: readonly Pose[], weights: readonly number[], steps: number): Fit[] {
    const { centres, trust } = this.input
    const members = centres.map((centre, shot) => ({
      centre,
      pose: poses[shot],
      weight: weights[shot] * trust[shot],
    }))
    this.target.spectra = this.average.update(members, steps)
    return members.map(({ centre, pose }) => this.fitter.step(centre, this.target, pose))
  }

  private chiSquares(fits: Fit[], of: (fit: Fit) => number): number[] {
    return fits.map((fit, shot) => (2 * this.counts[shot] * of(fit)) / (fit.misfit || 1))
  }

  /** Noise is white, but what the model misses grows with the signal, and so towards k = 0. */
  private residualVariances(weights: readonly number[]): Float64Array[] {
    const { centres, disc } = this.input
    const counts = new Float64Array(ringCount(disc))
    centres.forEach(({ rings }, shot) => rings.forEach((ring) => (counts[ring] += weights[shot])))
    return centres[0].coils.map((_, c) => {
      const totals = counts.map((_, ring) =>
        sum(this.fits.map(({ residuals }, shot) => weights[shot] * residuals[c][ring])),
      )
      const near = (values: Float64Array, ring: number): number =>
        sum(values.subarray(Math.max(0, ring - 1), ring + 2))
      return totals.map((_, ring) => near(totals, ring) / near(counts, ring) || 1)
    })
  }
}
