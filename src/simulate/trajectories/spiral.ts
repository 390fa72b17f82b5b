// Interleaved spirals that start at k = 0 and turn from +x towards +y. Arm n is arm 0 turned by
// n/interleaves of a circle.
import { clamp } from '../../numerics/statistics.ts'
import { designReadout } from './readout.ts'
import type { Design, Trajectory } from './trajectory.ts'

interface SpiralDesign extends Design {
  interleaves: number
}

/** The pitch goes from its inner to its outer value over this share of the outer one. */
const TRANSITION = 1 / 8

/** `density` is that of all interleaves together, with 1 at Nyquist; its radius is in cycles per pixel. */
export function variableDensitySpiral(
  design: SpiralDesign,
  density: (radius: number) => number,
): Trajectory {
  const { matrix, interleaves } = design
  const twist = (radius: number): number => (2 * Math.PI * matrix * density(radius)) / interleaves
  const { radii, azimuthsRad, dwellS } = designReadout({ polarRad: Math.PI / 2, twist }, design)
  const coordinates = new Float64Array(2 * interleaves * radii.length)
  for (let arm = 0, at = 0; arm < interleaves; arm++) {
    for (let n = 0; n < radii.length; n++) {
      const angleRad = azimuthsRad[n] + (2 * Math.PI * arm) / interleaves
      coordinates[at++] = radii[n] * Math.cos(angleRad)
      coordinates[at++] = radii[n] * Math.sin(angleRad)
    }
  }
  return { k: { dimensions: 2, coordinates }, arms: interleaves, samples: radii.length, dwellS }
}

export function uniformSpiral(design: SpiralDesign): Trajectory {
  return variableDensitySpiral(design, () => 1)
}

/**
 * Each interleave alone meets Nyquist within `innerRadius`, in cycles per pixel, and all together
 * meet it outside (Leung and Plewes; Farahani, 2004).
 */
export function navigatorSpiral(design: SpiralDesign & { innerRadius: number }): Trajectory {
  const { matrix, interleaves, innerRadius } = design
  return variableDensitySpiral(design, (radius) => {
    const share = clamp((radius - innerRadius) / ((TRANSITION * interleaves) / matrix), 0, 1)
    return interleaves / (1 + (interleaves - 1) * share * share * (3 - 2 * share))
  })
}
