// Fits the image and the field together, and the signal too where it is not known (after Odille et al., 2008).
// Coils that stay put see a moving object in ways that no still image explains, and that misfit leads the fit.
import type { ComplexArray } from '../../numerics/complex.ts'
import { minimiseLbfgs } from '../../numerics/solvers/lbfgs.ts'
import { extent, mean, range } from '../../numerics/statistics.ts'
import { FieldBlock, SignalBlock } from './blocks.ts'
import { breathsOf, type Guess } from './guess.ts'
import { edgesFirst, type Level } from './level.ts'
import { firstMaps, improvedMaps } from './maps.ts'
import { Misfit, type Unknowns } from './misfit.ts'
import { nodesOf } from './nodes.ts'
import { addEdgeCost } from './penalties.ts'

export interface Round {
  iterations: number
  /** What a squared step of 1 mm between neighbouring knots costs. Without it, the field stays as it is. */
  stiffness?: number
  /** True lets the guess's course change. */
  findsSignal?: boolean
  /** Called before each evaluation. */
  tick(): void
}

export interface Cost {
  /** The misfit and the edges together. */
  cost: number
  edges: number
}

/**
 * A field that is free may grow this far within a round, in pixels. Chosen: it sets how many nodes
 * of breath the round pays for.
 */
const ROOM_TO_GROW_PX = 2

/**
 * Fits the image x and a displacement field u together at one level, and the breathing b too where
 * it is not known (after Odille et al., 2008). By L-BFGS:
 *
 *     minimise ½‖√W·(F·S·T[b·u]·x − y)‖² + the image's edges + the roughness of u and b
 *
 * The coil maps S take one step after each round.
 */
export class Fit {
  readonly level: Level
  image: ComplexArray
  private readonly plain: Level
  private maps: ComplexArray[]
  private readonly axes: number[]

  constructor(level: Level, { image, maps } = firstMaps(level)) {
    this.image = image
    this.maps = maps
    this.plain = level
    this.level = edgesFirst(level)
    this.axes = range(3).filter((axis) => level.shape[axis] > 1)
  }

  /** Improving one leaves the other as it is. */
  copy(): Fit {
    return new Fit(this.plain, { image: this.image, maps: this.maps })
  }

  /** Lowers misfit + edges + roughness by L-BFGS, and then takes a step of the maps. */
  improve(guess: Guess, round: Round): Cost & { guess: Guess } {
    const { level, axes, image: firstImage } = this
    const { iterations, stiffness, tick } = round
    const course = round.findsSignal ? guess.course : undefined
    const all = breathsOf(guess)
    const field = new FieldBlock(level, guess.field, axes)
    const shiftsPx = field.shiftsPxAt(new Float64Array())
    const reachPx = Math.max(
      stiffness ? ROOM_TO_GROW_PX : 0,
      ...shiftsPx.flatMap(extent).map(Math.abs),
    )
    const breaths = Float64Array.from(level.profiles, (p) => (reachPx > 0 ? all[p] : 0))
    const misfit = new Misfit(level, this.maps, nodesOf(breaths, reachPx, !!course), axes)
    if (stiffness) field.free(firstImage, mean(breaths.map((breath) => breath * breath)), stiffness)
    const signal =
      course &&
      new SignalBlock(
        level,
        course,
        misfit.at({ image: firstImage, shiftsPx, breaths }, true).breathCurvatures,
      )
    const ofField = (z: Float64Array): Float64Array => z.subarray(firstImage.length)
    const ofSignal = (z: Float64Array): Float64Array => ofField(z).subarray(field.count)
    const unknownsAt = (z: Float64Array): Unknowns => {
      const image = firstImage.slice()
      for (let i = 0; i < image.length; i++) image[i] += z[i]
      return {
        image,
        shiftsPx: stiffness ? field.shiftsPxAt(ofField(z)) : shiftsPx,
        breaths: signal?.breathsAt(ofSignal(z), breaths) ?? breaths,
      }
    }
    let least = { total: Infinity, cost: Infinity, edges: Infinity }
    const objective = (z: Float64Array, gradient: Float64Array): number => {
      tick()
      const now = unknownsAt(z)
      const { cost: unexplained, slopes } = misfit.at(now, !!signal)
      const edges = addEdgeCost(now.image, level.shape, slopes.image)
      const cost = unexplained + edges
      gradient.set(slopes.image)
      const total =
        cost +
        field.writeGradient(ofField(z), slopes.shiftsPx, ofField(gradient)) +
        (signal?.writeGradient(ofSignal(z), slopes.breaths, ofSignal(gradient)) ?? 0)
      if (total < least.total) least = { total, cost, edges }
      return total
    }
    const start = new Float64Array(firstImage.length + field.count + (signal?.count ?? 0))
    const { x } = minimiseLbfgs(objective, start, { iterations, firstStep: 0.5, tolerance: 0 })
    const found = unknownsAt(x)
    this.image = found.image
    this.maps = improvedMaps(
      level,
      this.maps,
      misfit.mapSlopes(found, this.plain.weights),
      found.image,
    )
    return {
      guess: {
        ...guess,
        field: field.fieldAt(ofField(x)),
        course: signal?.courseAt(ofSignal(x)) ?? guess.course,
      },
      cost: least.cost,
      edges: least.edges,
    }
  }
}
