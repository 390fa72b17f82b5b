// Coil maps without a fully sampled centre: the image and smooth maps are fitted together by
// regularised Gauss–Newton steps (Uecker, Hohage, Block and Frahm, 2008).
import {
  addConjugateProduct,
  addScaled,
  dot,
  multiply,
  scale,
  type ComplexArray,
} from '../../numerics/complex.ts'
import { Fourier } from '../../numerics/fft/fourier.ts'
import { centred, type Span } from '../../numerics/fft/line-plan.ts'
import {
  conjugateGradient,
  takeSteps,
  type Operator,
} from '../../numerics/solvers/conjugate-gradient.ts'
import { product, range, sum } from '../../numerics/statistics.ts'
import type { Encoding } from '../iterative.ts'
import { localMaps, normaliseMaps } from '../parallel/local-maps.ts'

const NEWTON_STEPS = 9
const INNER_STEPS = 12
/** What the damping is multiplied by from one Newton step to the next. */
const RELAXATION = 0.4
/** A map is a Fourier series over this many fields of view, so its edges need not meet. */
const PERIOD = 1.5
const HARMONICS = 17
/** Harmonics beyond this many cycles per field of view are held back more and more. */
const SMOOTH_CYCLES = 2.5
/** On a smaller matrix the neighbourhood of a pixel is wider than the maps' own detail. */
const ROOM_TO_SMOOTH = 64

/**
 * The maps, from an encoding and direct images that may be much coarser than they. `matrix` spans
 * the same field of view as those, and `shape` may go beyond it.
 */
export function jointMaps(
  encoding: Encoding,
  directs: readonly ComplexArray[],
  { matrix, shape }: { matrix: readonly number[]; shape: readonly number[] },
  report: (share: number) => void,
): ComplexArray[] {
  const model = new Model(encoding, directs.length)
  const size = Math.sqrt(sum(directs.map((image) => dot(image, image))) / product(encoding.shape))
  const data = directs.map((image) => scale(image.slice(), 1 / (size || 1)))
  const start = new Float32Array(model.length).map((_, i) =>
    Number(i < model.imageLength && i % 2 === 0),
  )
  const x = start.slice()
  for (const step of range(NEWTON_STEPS)) {
    const damping = RELAXATION ** step
    const { normal, gradient } = model.linearised(x, data)
    addScaled(gradient, start, damping)
    addScaled(gradient, x, -damping)
    const damped = (change: ComplexArray): ComplexArray => {
      const mapped = normal(change)
      addScaled(mapped, change, damping)
      return mapped
    }
    const change = takeSteps(conjugateGradient(damped, gradient), INNER_STEPS, (share) =>
      report((step + share) / NEWTON_STEPS),
    )
    if (change) addScaled(x, change, 1)
  }
  const toMap = series(shape, 1, matrix)
  const maps = directs.map((_, coil) => toMap.apply(model.harmonicsOf(x, coil)))
  // The fit can put a common zero into all maps. Its neighbourhood still shows their ratios.
  return Math.min(...matrix) >= ROOM_TO_SMOOTH ? localMaps(maps, shape) : normaliseMaps(maps)
}

/** From weighted harmonics to a map, or with the sign −1 the adjoint of that. */
function series(shape: readonly number[], sign: 1 | -1, field = shape): Fourier {
  const gain = 1 / Math.sqrt(PERIOD * product(shape) ** (1 / shape.length))
  const { first } = centred(HARMONICS)
  const weights = range(HARMONICS).map(
    (i) => gain * (1 + ((first + i) / PERIOD / SMOOTH_CYCLES) ** 2) ** -3,
  )
  const harmonics: Span = { first, count: HARMONICS, weights }
  return new Fourier(
    shape.map((size, axis) => {
      const [from, to] = sign > 0 ? [harmonics, centred(size)] : [centred(size), harmonics]
      return { from, to, period: PERIOD * field[axis], sign }
    }),
  )
}

/** The unknowns are the image, followed by each coil's harmonics. */
class Model {
  readonly imageLength: number
  readonly length: number
  private readonly harmonicLength: number
  private readonly encoding: Encoding
  private readonly toMap: Fourier
  private readonly fromMap: Fourier

  constructor(encoding: Encoding, coils: number) {
    const { shape } = encoding
    this.encoding = encoding
    this.imageLength = 2 * product(shape)
    this.harmonicLength = 2 * HARMONICS ** shape.length
    this.length = this.imageLength + coils * this.harmonicLength
    this.toMap = series(shape, 1)
    this.fromMap = series(shape, -1)
  }

  harmonicsOf(x: ComplexArray, coil: number): ComplexArray {
    const first = this.imageLength + coil * this.harmonicLength
    return x.subarray(first, first + this.harmonicLength)
  }

  /** Jᴴ·J and Jᴴ·residual, for the derivative J of the coil images at x. */
  linearised(
    x: ComplexArray,
    data: readonly ComplexArray[],
  ): { normal: Operator; gradient: ComplexArray } {
    const { normal, briefNormal = normal } = this.encoding
    const image = x.slice(0, this.imageLength)
    const maps = data.map((_, coil) => this.toMap.apply(this.harmonicsOf(x, coil)))
    const [seen, other] = [image.slice(), image.slice()]
    const pullBack = (coilImage: (coil: number) => ComplexArray): ComplexArray => {
      const result = new Float32Array(this.length)
      maps.forEach((map, coil) => {
        const values = coilImage(coil)
        addConjugateProduct(result, values, map)
        addConjugateProduct(this.fromMap.input().fill(0), values, image)
        this.harmonicsOf(result, coil).set(this.fromMap.run())
      })
      return result
    }
    const gradient = pullBack((coil) => {
      const residual = data[coil].slice()
      addScaled(residual, briefNormal(multiply(image, maps[coil], seen)), -1)
      return residual
    })
    const changeOf = (change: ComplexArray, coil: number): ComplexArray => {
      multiply(this.toMap.apply(this.harmonicsOf(change, coil), seen), image)
      addScaled(seen, multiply(maps[coil], change, other), 1)
      return seen
    }
    return { gradient, normal: (change) => pullBack((coil) => briefNormal(changeOf(change, coil))) }
  }
}
