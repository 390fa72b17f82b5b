// The shots of one slice and their average, which improve each other in turn.
import { extent, median, range, sum } from '../../numerics/statistics.ts'
import { Average } from './average.ts'
import { ringCount, ringPower, undoPose, type Aligned, type Centre, type Disc } from './centres.ts'
import { PoseFitter, type Fit, type Target } from './fit-pose.ts'
import type { PlanePose } from './pose.ts'
import { weightsOfFits } from './shot-weights.ts'
import type { Spectrum } from './spectrum.ts'

/**
 * The average's width, in fields of view. Chosen above √2, to hold the corners and some movement.
 */
const AVERAGE_FIELDS = 1.5
/**
 * The most rounds of averaging and fitting. Chosen only to bound the time.
 */
const MOST_ROUNDS = 12
/**
 * Fitting noise alone lowers a shot's χ² by about 4, one for each unknown. A scan is still if the
 * mean and the largest fall stay below these, which are chosen well above that.
 */
const STILL_CHI_SQUARE = { mean: 10, most: 60 }

export interface SharedCentres {
  centres: Centre[]
  /** The frame of each. */
  frames: number[]
  /** What the centres cover. */
  disc: Disc
}

/**
 * The shots of one slice and their `Average`, which improve each other in turn: the aligned shots
 * are averaged, and each shot's pose is fitted to that average. Each ring's variance is then
 * measured afresh from the residuals, and weighs the next fit.
 */
export class ShotGroup {
  fits: Fit[]
  private readonly centres: readonly Centre[]
  private readonly frames: readonly number[]
  private readonly disc: Disc
  private readonly average: Average
  private readonly fitter: PoseFitter
  private readonly target: Target

  constructor({ centres, frames, disc }: SharedCentres, fits: Fit[]) {
    this.centres = centres
    this.frames = frames
    this.disc = disc
    this.fits = fits
    const samples = centres.map(({ rings }) => rings.length)
    this.average = new Average(disc, AVERAGE_FIELDS)
    this.fitter = new PoseFitter(extent(samples)[1])
    const power = ringPower(centres[Math.max(0, this.weights().indexOf(1))], disc)
    const variances = power.map((value) => value + (power[power.length >> 1] || 1))
    this.target = { spectra: [], variances: centres[0].coils.map(() => variances) }
  }

  poses(): PlanePose[] {
    return this.fits.map(({ pose }) => pose)
  }

  weights(): number[] {
    return weightsOfFits(this.fits, this.frames)
  }

  /** Gives each shot the phase that it has against one of them. */
  takePhasesFrom(seed: number): void {
    const found = this.fitAll(
      this.poses(),
      this.fits.map((_, shot) => Number(shot === seed)),
      3,
    )
    this.fits = this.fits.map((fit, shot) => ({
      ...fit,
      pose: { ...fit.pose, phaseRad: found[shot].pose.phaseRad },
    }))
  }

  /** Averages and fits in turn, until the poses move by less than their own uncertainty. */
  refine(report: (share: number) => void): void {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      report(round / MOST_ROUNDS)
      const weights = this.weights()
      this.fits = this.fitAll(this.poses(), weights, round === 0 ? 8 : 4)
      this.target.variances = this.residualVariances(weights)
      const steps = this.fits.map(
        ({ gained, misfit, signal }, shot) =>
          weights[shot] * this.chiSquare(shot, gained / (misfit + 1e-7 * signal || 1)),
      )
      // What is left of a step is the shot's own share of the average, about 2 in the count of shots.
      const left = Math.max(0.2, 2 / sum(weights))
      if (round > 0 && left ** 2 * sum(steps) < 0.5 * sum(weights)) return
    }
  }

  /** The average of the other shots, which holds none of these ones' noise. */
  averageWithout(shots: readonly number[]): Spectrum[] {
    const weights = this.weights().map((weight, shot) => (shots.includes(shot) ? 0 : weight))
    return this.averageOf(this.aligned(this.poses()), weights, 8)
  }

  /** False for an empty slice, whose average is only what is left of each shot's noise. */
  showsObject(): boolean {
    const signal = median(this.fits.map((fit) => fit.signal))
    return signal > (4 / this.fits.length) * median(this.fits.map(({ misfit }) => misfit))
  }

  /** True if the shots fit one another about as well with no motion at all. */
  keptStill(): boolean {
    const weights = this.weights()
    const kept = range(weights.length).filter((shot) => weights[shot] > 0.5)
    if (kept.length < 2) return false
    const common = this.fits[kept[0]].pose
    const excess = (shot: number, fit: Fit): number =>
      this.plainMisfit(fit) / this.plainMisfit(this.fits[shot]) - 1
    // A shot that clearly moved settles it without a new average.
    const [, other] = kept
    if (excess(other, this.fitter.step(undoPose(this.centres[other], common), this.target)) > 3)
      return false
    const still = this.fitAll(
      this.centres.map(() => common),
      weights,
      8,
    )
    const rises = kept.map((shot) => this.chiSquare(shot, excess(shot, still[shot])))
    return (
      sum(rises) < STILL_CHI_SQUARE.mean * kept.length && extent(rises)[1] < STILL_CHI_SQUARE.most
    )
  }

  private aligned(poses: readonly PlanePose[]): Aligned[] {
    return this.centres.map((centre, shot) => undoPose(centre, poses[shot]))
  }

  /** A still scan is one centre with the samples of many shots, and counts as that many. */
  private averageOf(members: Aligned[], weights: readonly number[], steps: number): Spectrum[] {
    const shares = this.centres.map(
      ({ rings }, shot) => (weights[shot] * rings.length) / this.centres[0].rings.length,
    )
    return this.average.update(members, steps, shares).spectra()
  }

  private fitAll(poses: readonly PlanePose[], weights: readonly number[], steps: number): Fit[] {
    const members = this.aligned(poses)
    this.target.spectra = this.averageOf(members, weights, steps)
    return members.map((member) => this.fitter.step(member, this.target))
  }

  /** The change in χ² when a shot's misfit changes by `share` of itself. */
  private chiSquare(shot: number, share: number): number {
    const { rings, coils } = this.centres[shot]
    return 2 * rings.length * coils.length * share
  }

  private plainMisfit({ residuals }: Fit): number {
    const { variances } = this.target
    return sum(
      residuals.map((rings, c) => sum(rings.map((total, ring) => total / variances[c][ring]))),
    )
  }

  /** Noise is white, but what the average misses grows with the signal, and so towards k = 0. */
  private residualVariances(weights: readonly number[]): Float64Array[] {
    const counts = new Float64Array(ringCount(this.disc))
    this.centres.forEach(({ rings }, shot) => {
      for (let i = 0; i < rings.length; i++) counts[rings[i]] += weights[shot]
    })
    const near = (values: Float64Array, ring: number): number =>
      sum(values.subarray(Math.max(0, ring - 1), ring + 2))
    return this.target.variances.map((_, c) => {
      const totals = counts.map((_, ring) =>
        sum(this.fits.map(({ residuals }, shot) => weights[shot] * residuals[c][ring])),
      )
      return totals.map((_, ring) => near(totals, ring) / near(counts, ring) || 1)
    })
  }
}
