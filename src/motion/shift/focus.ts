// Bends a path until the image is sharpest, at one resolution.
import { minimiseLbfgs } from '../../numerics/solvers/lbfgs.ts'
import { mean, range, sum } from '../../numerics/statistics.ts'
import type { CartesianScan, Vec3 } from '../../scan/scan.ts'
import type { HybridSample } from '../trace/autofocus/hybrid-sample.ts'
import type { Order } from './order.ts'
import { Spline, type Path } from './path.ts'
import { noisePower } from './sample.ts'
import { View } from './view.ts'

/** What a pixel of travel costs in blur. The best of a sweep over simulated scans. */
const TRAVEL_COST = 3e-4
/** What a squared pixel of bend from knot to knot costs in blur. From the same sweep. */
const BEND_COST = 4e-4
/**
 * Steps below this many pixels cost their square. Chosen small: it only keeps the cost smooth at 0.
 */
const SMALL_STEP = 0.05
/**
 * Added to each knot's leverage when steps are scaled. Chosen to stand for the roughness's own
 * curvature, so that a knot which no sample sees takes no huge step.
 */
const LEAST_LEVERAGE = 3e-3

export interface Effort {
  iterations: number
  /** The axes along which the directions may change as well. */
  turns?: number[]
  /** True for a path with so few knots that it needs no cost for roughness. */
  isStiff?: boolean
  /** Called before each evaluation, to let the work be cancelled. */
  tick(): void
}

/**
 * Autofocus at one resolution (Atkinson et al., 1997; Loktyushin et al., 2013). It seeks the knots
 * d of a path that leave the image sharpest once each profile is moved back, by L-BFGS on
 *
 *     blur + TRAVEL_COST·Σ |dₙ₊₁ − dₙ| + BEND_COST·Σ |dₙ₊₁ − 2·dₙ + dₙ₋₁|²
 */
export class Focus {
  private readonly parts: { view: View; spline: Spline; noise(): number }[]
  private readonly knotCount: number

  constructor(scan: CartesianScan, order: Order, samples: HybridSample[], radii: Vec3) {
    this.knotCount = order.pieces + 3
    this.parts = samples.map((sample) => {
      const view = new View(scan, sample, radii)
      const clock = Float64Array.from(view.profiles, (p) => order.clock[p])
      return {
        view,
        spline: new Spline(clock, order.pieces),
        noise: () => noisePower(scan, sample),
      }
    })
  }

  private blurOf(path: Path): number {
    return mean(this.parts.map(({ view, spline }) => view.blurAt(spline.shifts(path))))
  }

  /** How much sharper the path leaves the image. Laying the edges on the pixels by a constant shift does not count. */
  fallOf(path: Path): number {
    const constant = path.map(({ direction, knots }) => ({
      direction,
      knots: new Float64Array(knots.length).fill(this.averageOf(knots, direction)),
    }))
    return Math.min(this.blurOf([]), this.blurOf(constant)) - this.blurOf(path)
  }

  /** The blur with no path, where the edges lie best on the pixels. */
  leastBlurAlong(direction: Vec3): number {
    const blurAt = (px: number): number =>
      this.blurOf([{ direction, knots: new Float64Array(this.knotCount).fill(px) }])
    return Math.min(...[0, 0.25, 0.5, 0.75].map(blurAt))
  }

  /** The mean of a value at each knot, weighted by its leverage along the direction. */
  averageOf(values: Float64Array, direction: Vec3): number {
    const leverage = this.leverageOf(direction)
    return sum(values.map((value, n) => value * leverage[n])) / (sum(leverage) || 1)
  }

  /** The size of what fitting so many tracks to the noise can gain: √(unknowns / voxels) of its share. */
  roomForChance(tracks: number): number {
    const voxels = sum(this.parts.map(({ view }) => view.voxels))
    const noiseShare = mean(
      this.parts.map((part) => Math.min(1, part.noise() * part.view.noiseOverEdges)),
    )
    return noiseShare * Math.sqrt((tracks * this.knotCount) / voxels)
  }

  /** For each knot, how much of the image's edges a step along the direction disturbs. */
  leverageOf(direction: Vec3): Float64Array {
    const knots = new Float64Array(this.knotCount)
    for (const { view, spline } of this.parts)
      for (let i = 0; i < spline.count; i++)
        for (let axis = 0; axis < 3; axis++)
          spline.spread(knots, i, view.leverage[3 * i + axis] * direction[axis] ** 2)
    return knots.map((value) => value / this.parts.length)
  }

  /** Minimises blur + travel + bend. Each unknown is scaled by its leverage, so that all move alike. */
  sharpen(start: Path, { iterations, turns = [], isStiff, tick }: Effort): Path {
    const size = this.knotCount + turns.length
    const scales = start.flatMap(({ direction, knots }) => {
      const turning = turns.map((axis) => {
        const leverage = this.leverageOf([0, 0, 0].with(axis, 1) as Vec3)
        return sum(leverage.map((own, n) => own * knots[n] ** 2))
      })
      return [...this.leverageOf(direction), ...turning].map(
        (own) => 1 / Math.sqrt(own + LEAST_LEVERAGE),
      )
    })
    const pathOf = (x: Float64Array): Path =>
      start.map(({ direction, knots }, t) => {
        const step = (n: number): number => x[t * size + n] * scales[t * size + n]
        return {
          knots: knots.map((value, n) => value + step(n)),
          direction: direction.map((value, axis) =>
            turns.includes(axis) ? value + step(this.knotCount + turns.indexOf(axis)) : value,
          ) as Vec3,
        }
      })
    const objective = (x: Float64Array, gradient: Float64Array): number => {
      tick()
      const path = pathOf(x)
      const slopes = path.map((_, t) => gradient.subarray(t * size, (t + 1) * size).fill(0))
      const cost = this.addBlur(path, turns, slopes) + (isStiff ? 0 : addRoughness(path, slopes))
      scales.forEach((scale, i) => (gradient[i] *= scale))
      return cost
    }
    const { x } = minimiseLbfgs(objective, new Float64Array(scales.length), {
      iterations,
      firstStep: 2,
      tolerance: isStiff ? 1e-6 : 5e-5,
    })
    return pathOf(x)
  }

  private addBlur(path: Path, turns: number[], slopes: Float64Array[]): number {
    const share = 1 / this.parts.length
    return mean(
      this.parts.map(({ view, spline }) => {
        const pulls = new Float64Array(3 * spline.count)
        const blur = view.blurAt(spline.shifts(path), pulls)
        path.forEach(({ direction: [x, y, z], knots }, t) => {
          for (let i = 0; i < spline.count; i++) {
            const pull = x * pulls[3 * i] + y * pulls[3 * i + 1] + z * pulls[3 * i + 2]
            spline.spread(slopes[t], i, share * pull)
            for (let n = 0; n < turns.length; n++)
              slopes[t][this.knotCount + n] += share * pulls[3 * i + turns[n]] * spline.at(knots, i)
          }
        })
        return blur
      }),
    )
  }
}

/** Total variation keeps a held breath flat, and the bend carries a breath across what is not seen. */
function addRoughness(path: Path, slopes: Float64Array[]): number {
  let cost = 0
  for (const n of range(path[0].knots.length - 1)) {
    const steps = path.map(({ knots }) => knots[n + 1] - knots[n])
    const length = Math.hypot(SMALL_STEP, ...steps)
    cost += TRAVEL_COST * (length - SMALL_STEP)
    path.forEach(({ knots }, t) => {
      const bend = n > 0 ? steps[t] - knots[n] + knots[n - 1] : 0
      const pull = (TRAVEL_COST * steps[t]) / length + 2 * BEND_COST * bend
      cost += BEND_COST * bend * bend
      slopes[t][n + 1] += pull
      slopes[t][n] -= pull + 2 * BEND_COST * bend
      if (n > 0) slopes[t][n - 1] += 2 * BEND_COST * bend
    })
  }
  return cost
}
