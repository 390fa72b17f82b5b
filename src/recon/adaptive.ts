// Coil maps from the images' local covariance (Walsh, Gmitro and Marcellin, 2000).
import { principalComponents } from '../numerics/algebra/principal-components.ts'
import {
  addConjugateProduct,
  addPower,
  applyWeights,
  type ComplexArray,
} from '../numerics/complex.ts'
import { boxSmooth } from '../numerics/smoothing.ts'

/** The neighbourhood is 7 pixels wide. Chosen to average noise while the maps hardly change. */
const RADIUS_PX = 3
/** Chosen few: within a small neighbourhood one eigenvalue far outweighs the others. */
const POWER_STEPS = 2

/**
 * Adaptive coil maps (Walsh, Gmitro and Marcellin, 2000): at each pixel, the leading unit
 * eigenvector of the coils' covariance Σ m·mᴴ over its neighbourhood. Power iteration runs at every
 * pixel at once, as Sc ← smooth(mc·conj(combined image)), and never forms the matrices (Inati,
 * Hansen and Kellman, 2014).
 */
export function localMaps(
  images: readonly ComplexArray[],
  shape: readonly number[],
): ComplexArray[] {
  let [combined] = principalComponents(images, 1)
  const maps = images.map((image) => new Float32Array(image.length))
  for (let step = 0; step < POWER_STEPS; step++) {
    if (step > 0) combined = combineWithMaps(images, maps)
    maps.forEach((map, coil) => {
      addConjugateProduct(map.fill(0), images[coil], combined)
      boxSmooth(map, shape, RADIUS_PX)
    })
    normaliseMaps(maps)
  }
  return maps
}

/**
 * Combines the coils' images mc as Σ conj(Sc)·mc. With maps Sc of unit root sum of squares and
 * white noise, this has the best signal-to-noise ratio (Roemer et al., 1990).
 */
export function combineWithMaps(
  images: readonly ComplexArray[],
  maps: readonly ComplexArray[],
): ComplexArray {
  const combined = new Float32Array(images[0].length)
  images.forEach((image, coil) => addConjugateProduct(combined, image, maps[coil]))
  return combined
}

/**
 * Divides the maps in place by √(Σ |Sc|²), so that their root sum of squares is 1 where it is not
 * 0.
 */
export function normaliseMaps(maps: ComplexArray[]): ComplexArray[] {
  const power = new Float64Array(maps[0].length / 2)
  for (const map of maps) addPower(power, map)
  const factors = new Float32Array(power.length)
  for (let i = 0; i < power.length; i++) factors[i] = power[i] > 0 ? 1 / Math.sqrt(power[i]) : 0
  return maps.map((map) => applyWeights(map, factors))
}
