// The images, the coil maps and a pose for each run, fitted together.
import { gradientEntropy } from '../../measure/sharpness.ts'
import { fieldOf } from '../../model/coarse.ts'
import type { Equations } from '../../model/equations.ts'
import { JointFit, type Priors } from '../../model/joint-fit.ts'
import { newtonStep } from '../../model/newton.ts'
import { followedBy } from '../../model/poses.ts'
import { dot } from '../../numerics/complex.ts'
import { mean, range, sum } from '../../numerics/statistics.ts'
import type { Pose } from '../../scan/motion.ts'
import { directBlur } from './blur.ts'
import { pathPrior } from './path-prior.ts'
import { poseAxesOf } from './pose-axes.ts'
import { PoseUnknowns } from './pose-unknowns.ts'
import { runResiduals, typicalPower } from './run-residuals.ts'

export interface Step extends Priors {
  /** Of a pixel's noise, where the pixels have a mean square of 1. */
  variance: number
  /** Of conjugate gradients. */
  mostSteps: number
  movesPoses: boolean
}

/**
 * Up to `exact` shots each have their own place under the coils; more are pooled into `shared`
 * places. Chosen for time, which grows with the number of places.
 */
const BINS = {
  shots: { exact: 24, shared: 8 },
  path: { exact: 1, shared: 6 },
  volumePath: { exact: 1, shared: 3 },
}
/**
 * Where conjugate gradients stop in a step that moves poses. Chosen tighter than for an image, as
 * poses show in what the samples determine least.
 */
const POSE_TOLERANCE = 0.01
/**
 * The longest step of a pose, in pixels of the level. Chosen as about how far the samples stay
 * linear in it.
 */
const LONGEST_STEP_PX = 1

/**
 * The images, the coil maps and a pose for each run, fitted together to the samples y. Each step
 * linearises y = F·S·T·x in all three and solves for their changes at once, by Gauss–Newton (Uecker
 * et al., 2008; Cordero-Grande et al., 2016).
 */
export class PathFit {
  poses: Pose[]
  /** Of each run. */
  weights: number[]
  /** Σ w·|r|² over Σ w·|y|², after the last step. */
  misfit = 1
  /** The misfit that `typicalPower` gives. */
  floor = (): number => 0
  /** See `runResiduals`. */
  residuals = (): number[] => this.weights.map(() => 1)
  readonly fits: JointFit[]
  private readonly areShots: boolean
  private readonly tick: () => void

  constructor(level: readonly Equations[], poses: Pose[], areShots: boolean, tick: () => void) {
    this.fits = level.map((image) => new JointFit(image))
    this.poses = poses
    this.weights = poses.map(() => 1)
    this.areShots = areShots
    this.tick = tick
  }

  /** One Gauss–Newton step. Returns how far the poses went against one another, in pixels of the level. */
  step(level: readonly Equations[], step: Step): number {
    const images = level.map((image) => this.posed(image))
    const bins = BINS[this.areShots ? 'shots' : level[0].shape[2] > 1 ? 'volumePath' : 'path']
    const fits = this.fits.map((fit, n) => fit.linearise(images[n], step, bins))
    const axes = poseAxesOf(fieldOf(images[0]), images[0].voxelMm)
    const unknowns = step.movesPoses
      ? new PoseUnknowns(
          fits,
          images,
          axes,
          pathPrior(this.poses, axes, step.variance, this.areShots),
        )
      : undefined
    const left = newtonStep(fits, step.mostSteps, this.tick, unknowns, unknowns && POSE_TOLERANCE)
    const stepsMm = unknowns?.stepFor(left)
    unknowns?.explain(left, true)
    const signal = powerOf(fits.map(({ measured }) => measured)) || 1
    this.misfit = powerOf(left) / signal
    this.floor = () => sum(fits.map((fit, n) => typicalPower(fit, images[n], left[n]))) / signal
    const { weights } = this
    this.residuals = () => runResiduals(fits, images, left, weights.length)
    if (!stepsMm) return 0
    const [pixelMm] = images[0].voxelMm
    this.poses = this.poses.map((pose, run) => {
      const excess = Math.max(1, Math.hypot(...stepsMm[run]) / pixelMm / LONGEST_STEP_PX)
      return followedBy(pose, axes.poseOf(stepsMm[run].map((mm) => mm / excess)))
    })
    const seen = [...new Set(images[0].stateOf)].map((run) => stepsMm[run])
    const common = range(axes.count).map((i) => mean(seen.map((own) => own[i])))
    return mean(seen.map((own) => Math.hypot(...own.map((mm, i) => mm - common[i])))) / pixelMm
  }

  /** The images' mean gradient entropy. A single coil's fit shows mostly its prior, so its samples are taken as they are. */
  blur(level: readonly Equations[]): number {
    return mean(
      level.map((image, n) =>
        image.coils.length > 1
          ? gradientEntropy(this.fits[n].picture(), image.shape[0], image.shape[1])
          : directBlur(this.posed(image)),
      ),
    )
  }

  /** Returns what goes back to the present fit. */
  saved(): () => void {
    const { poses, weights, misfit, floor, residuals } = this
    const restorers = this.fits.map((fit) => fit.saved())
    return () => {
      Object.assign(this, { poses, weights, misfit, floor, residuals })
      for (const restore of restorers) restore()
    }
  }

  private posed(image: Equations): Equations {
    const { starts, stateOf, coils } = image
    const weights = image.weights.slice()
    stateOf.forEach((run, row) => {
      for (let i = starts[row]; i < starts[row + 1]; i++) weights[i] *= this.weights[run]
    })
    // A single coil's shading cannot be told from the object's.
    const coilsMove = coils.length === 1 || this.poses.every((pose) => pose === this.poses[0])
    return { ...image, weights, states: this.poses, coilsMove }
  }
}

function powerOf(arrays: readonly Float32Array[]): number {
  return sum(arrays.map((values) => dot(values, values)))
}
