// Rough coil maps for the fit of a field, which improve as the ghosts go.
import { forwardModel, measuredSamples } from '../../model/model.ts'
import { partsOf } from '../../model/parts.ts'
import {
  addConjugateProduct,
  addScaled,
  applyWeights,
  magnitude,
  type ComplexArray,
} from '../../numerics/complex.ts'
import { Workspace } from '../../numerics/kernels/workspace.ts'
import { boxSmooth } from '../../numerics/smoothing.ts'
import { combineWithMaps, normaliseMaps } from '../../recon/adaptive.ts'
import type { Level } from './level.ts'

/**
 * The maps' smoothing, as a share of the image's size. Chosen wide: finer maps take up the misfit
 * that the motion leaves.
 */
const RADIUS = 0.12
/** Smoothed steps in one update of the maps. Chosen few, as every round updates them again. */
const STEPS = 5
/** Smoothing shortens a step, which this makes up for. From 2 on it diverges. */
const OVERSHOOT = 1.5

/** Each coil against the strongest virtual one, and the image that they give with no correction. */
export function firstMaps(level: Level): { maps: ComplexArray[]; image: ComplexArray } {
  const space = new Workspace()
  const parts = partsOf(space, level)
  const model = forwardModel(space, parts)
  const images = level.coils.map((coil) => model.adjoint(measuredSamples(parts, [coil])).slice())
  const timesConjugate = (reference: ComplexArray): ComplexArray[] =>
    images.map((image) => {
      const product = new Float32Array(image.length)
      addConjugateProduct(product, image, reference)
      return product
    })
  const rough = normaliseMaps(timesConjugate(images[0]).map((own) => smoothed(own, level, 2)))
  const image = combineWithMaps(images, rough)
  const maps = fitted(level, rough, timesConjugate(image), powersOf(image))
  return { maps, image: combineWithMaps(images, maps) }
}

/**
 * Takes the maps one step towards what the coils see. The misfit's `slopes` by the maps say what
 * each coil's image lacks.
 */
export function improvedMaps(
  level: Level,
  maps: ComplexArray[],
  slopes: ComplexArray[],
  image: ComplexArray,
): ComplexArray[] {
  const powers = powersOf(image)
  const products = maps.map((map, c) => {
    const product = applyWeights(map.slice(), powers)
    addScaled(product, slopes[c], -1)
    return product
  })
  return fitted(level, maps, products, powers)
}

/** Smoothed steps towards S·|x|² = (the coil's image)·x*. Unlike one smoothing, they keep a map's slope at the skin. */
function fitted(
  level: Level,
  start: ComplexArray[],
  products: ComplexArray[],
  powers: Float32Array,
): ComplexArray[] {
  const steps = smoothed(powers.slice(), level, 1).map((power) => 1 / (power + 0.02))
  return normaliseMaps(
    start.map((first, c) => {
      const map = first.slice()
      for (let n = 0; n < STEPS; n++) {
        const excess = applyWeights(map.slice(), powers)
        addScaled(excess, products[c], -1)
        addScaled(map, applyWeights(smoothed(excess, level, 2), steps), -OVERSHOOT)
      }
      return map
    }),
  )
}

function powersOf(image: ComplexArray): Float32Array {
  return magnitude(image).map((size) => size * size)
}

function smoothed(values: Float32Array, { shape }: Level, width: number): Float32Array {
  const sizes = shape.filter((size) => size > 1)
  const radius = Math.max(
    1,
    Math.round(RADIUS * sizes.reduce((a, b) => a * b) ** (1 / sizes.length)),
  )
  return boxSmooth(boxSmooth(values, shape, radius, width), shape, radius, width)
}
