// The image and smooth coil maps, fitted together by regularised Gauss–Newton steps (Uecker, Hohage,
// Block and Frahm, 2008):  minimise ‖A(x, h) − y‖² + damping·(‖x/σ‖² + ‖h‖²/κ).
import {
  addScaled,
  applyWeights,
  dot,
  magnitude,
  scale,
  type ComplexArray,
} from '../numerics/complex.ts'
import { Fourier, toKspace } from '../numerics/fft/fourier.ts'
import { centred } from '../numerics/fft/line-plan.ts'
import { Workspace } from '../numerics/kernels/workspace.ts'
import { product, sum } from '../numerics/statistics.ts'
import type { Vec3 } from '../scan/scan.ts'
import type { BinLimits } from './bins.ts'
import { edgePrior, type EdgePrior } from './edges.ts'
import { weightedPower, type Equations } from './equations.ts'
import { linearisedPart } from './linearised.ts'
import { measuredSamples } from './model.ts'
import { blocks, chain, identity, stack, type Operator } from './operator.ts'
import { partsOf, type Part } from './parts.ts'
import { weigh } from './pointwise.ts'
import { smoothMap } from './smooth-maps.ts'
import { supportOf } from './support.ts'

/** κ, by the number of dimensions: how freely a map's terms grow, against a pixel. Set on simulated and real heads. */
const MAP_FREEDOM = { 2: 32, 3: 384 }
/**
 * Steps during which the image is held to its even start. Chosen: after them it shows where the
 * object is.
 */
const EARLY_STEPS = 4

export interface Priors {
  damping: number
  /** The weight of `edgePrior`, which is about the variance of a sample's noise. */
  sharpening?: number
}

/** The problem near the present fit, in unknowns that are scaled to a curvature of about 1. */
export interface Linearised {
  space: Workspace
  parts: Part[]
  derivative: Operator
  /** √W·y less what the model gives. */
  residual: ComplexArray
  measured: ComplexArray
  /** The penalty is (step − rest)ᴴ·P·(step − rest), and this gives P·step. */
  penalty(step: ComplexArray): ComplexArray
  rest: ComplexArray
  /** What the model gives if each posed image goes through `change` first. */
  samplesAfter(change: Operator): ComplexArray
  take(step: ComplexArray): void
}

/**
 * Fits the image x and smooth coil maps together, by nonlinear inversion (Uecker et al., 2008).
 * With h the maps' Fourier terms, and σ the object's support once that is known:
 *
 *     minimise ‖√W·(F·S(h)·T·x − y)‖² + damping·(‖x/σ‖² + ‖h‖²/κ)
 *
 * The product S·x is not linear, so `linearise` gives the problem near the present fit, for one
 * Gauss–Newton step.
 */
export class JointFit {
  private shape: Vec3
  private series: ReturnType<typeof smoothMap>
  /** The image, then each coil's terms. */
  private x: ComplexArray
  private readonly coils: number
  /** The samples of an object whose pixels are 1 on average, for each pixel of its grid. */
  private readonly unit: number
  private readonly cycles?: number
  private stepsTaken = 0

  /** Starts from an even image under no coils. `cycles` is that of `smoothMap`. */
  constructor(equations: Equations, cycles?: number) {
    const { shape, coils } = equations
    this.cycles = cycles
    const pixels = product(shape)
    this.shape = shape
    this.coils = coils.length
    this.series = smoothMap(shape, shape, this.cycles)
    this.x = new Float32Array(2 * (pixels + this.coils * this.series.inputs))
    for (let i = 0; i < pixels; i++) this.x[2 * i] = 1
    this.unit = Math.sqrt(weightedPower(equations) * pixels) || 1
  }

  image(): ComplexArray {
    return this.x.subarray(0, 2 * product(this.shape))
  }

  /** |x|·√Σ|S|², as the root sum of squares shows it. */
  picture(powers = powersOf(this.maps())): Float32Array {
    return magnitude(this.image()).map((size, i) => size * Math.sqrt(powers[i]))
  }

  /** Returns what goes back to the present fit, on the same grid. */
  saved(): () => void {
    const x = this.x.slice()
    return () => this.x.set(x)
  }

  /** On any grid, of which `field` pixels span the field of view. */
  maps(shape = this.shape, field = shape): ComplexArray[] {
    const series = shape === this.shape ? this.series : smoothMap(shape, field, this.cycles)
    const [first, length] = [this.image().length, 2 * series.inputs]
    return Array.from({ length: this.coils }, (_, c) =>
      series.forward(this.x.subarray(first + c * length, first + (c + 1) * length)).slice(),
    )
  }

  /** `equations` may be finer than those of the last step, or have other states. */
  linearise(equations: Equations, { damping, sharpening }: Priors, limits?: BinLimits): Linearised {
    if (String(equations.shape) !== String(this.shape)) this.refine(equations.shape)
    const pixels = product(this.shape)
    const space = new Workspace()
    const parts = partsOf(space, equations, limits)
    const maps = this.maps()
    const edges = sharpening
      ? edgePrior(
          this.image(),
          this.shape,
          sharpening,
          sum(maps.map((map) => dot(map, map))) / pixels,
        )
      : undefined
    const { scales, penalties } = this.scaling(maps, damping, edges)
    const stored = maps.map((map) => space.store(map))
    const posed = parts.map(() => space.allocate(8 * pixels))
    const ofParts = parts.map((part, n) => linearisedPart(space, part, stored, posed[n]))
    const model = chain(
      stack(space, 'states', ofParts),
      blocks(space, [identity(pixels), ...maps.map(() => this.series)]),
    )
    const derivative = chain(model, weigh(space, 'scaled', scales))
    const [seen, changed] = [0, 1].map(() => space.allocate(8 * pixels))
    parts.forEach(({ move }, n) =>
      space.floats(posed[n], 2 * pixels).set(move.forward(this.image())),
    )
    const measured = scale(measuredSamples(parts, equations.coils), pixels / this.unit)
    const residual = measured.slice()
    addScaled(residual, model.forward(this.x.slice().fill(0, 2 * pixels)), -1)
    // At first the image is held to its even start, so that the maps take up the coils' phases.
    const isEarly = this.stepsTaken < EARLY_STEPS
    const rest = this.x.map(
      (value, i) => (Number(isEarly && i < 2 * pixels && i % 2 === 0) - value) / scales[i >> 1],
    )
    return {
      ...{ space, parts, derivative, residual, measured, rest },
      penalty(step) {
        const change = applyWeights(step.slice(), scales)
        const force = applyWeights(change.slice(), penalties)
        edges?.addCurvature(change, force)
        return applyWeights(force, scales)
      },
      samplesAfter(change) {
        const samples = new Float32Array(residual.length)
        let at = 0
        parts.forEach(({ sample }, n) => {
          const image = space.addressOf(change.forward(space.floats(posed[n], 2 * pixels)), changed)
          for (const map of stored) {
            space.kernels.multiplyPixels(image, map, seen, pixels)
            samples.set(sample.forward(space.floats(seen, 2 * pixels)), at)
            at += 2 * sample.outputs
          }
        })
        return samples
      },
      take: (step) => {
        const balance = this.balance()
        addScaled(this.x, applyWeights(step.slice(), scales), 1)
        // The edges' prior would have the image fade and the maps grow, which changes no sample.
        const gain = edges ? (balance / this.balance()) ** 0.25 : 1
        scale(this.image(), gain)
        scale(this.x.subarray(2 * pixels), 1 / gain)
        this.stepsTaken++
      },
    }
  }

  /** ‖x‖² / ‖h‖² */
  private balance(): number {
    const [image, terms] = [this.image(), this.x.subarray(this.image().length)]
    return dot(image, image) / dot(terms, terms)
  }

  /** Jacobi's preconditioner, from the diagonal that the normal equations would have if fully sampled. */
  private scaling(
    maps: ComplexArray[],
    damping: number,
    edges?: EdgePrior,
  ): { scales: Float32Array; penalties: Float32Array } {
    const image = this.image()
    const pixels = image.length / 2
    const fits = new Float32Array(this.x.length / 2)
    const powers = powersOf(maps)
    fits.set(powers)
    const support =
      this.stepsTaken >= EARLY_STEPS ? supportOf(this.picture(powers), this.shape) : undefined
    const { weights } = this.series
    const power = dot(image, image)
    for (let i = pixels; i < fits.length; i++)
      fits[i] = power * weights[(i - pixels) % weights.length] ** 2
    const onTerms = pixels / MAP_FREEDOM[this.shape[2] > 1 ? 3 : 2]
    const penalties = fits.map(
      (_, i) => damping * (i < pixels ? (support?.[i] ?? 1) ** -2 : onTerms),
    )
    edges?.diagonal.forEach((value, i) => (fits[i] += value))
    return { scales: fits.map((fit, i) => (fit + penalties[i]) ** -0.5), penalties }
  }

  /** Interpolates the image by zero padding. The terms of the maps serve any grid. */
  private refine(shape: Vec3): void {
    const spectrum = new Fourier(this.shape.map(toKspace)).apply(this.image())
    const image = new Fourier(
      shape.map((size, axis) => ({
        from: centred(this.shape[axis]),
        to: centred(size),
        period: size,
        sign: 1,
        scale: 1 / this.shape[axis],
      })),
    ).apply(spectrum)
    const terms = this.x.subarray(this.image().length)
    this.x = new Float32Array(image.length + terms.length)
    this.x.set(image)
    this.x.set(terms, image.length)
    this.shape = shape
    this.series = smoothMap(shape, shape, this.cycles)
  }
}

/** Σ|S|² at each pixel. */
function powersOf(maps: readonly ComplexArray[]): Float32Array {
  const powers = new Float32Array(maps[0].length / 2)
  for (const map of maps) for (let i = 0; i < map.length; i++) powers[i >> 1] += map[i] * map[i]
  return powers
}
