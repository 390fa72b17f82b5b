import { alongDirections, spokeDirections, spokes, type SpokeOrder } from '../../numerics/spokes.ts'
import { designReadout } from './readout.ts'
import { DEFAULT_LIMITS, speedPerGradient, type Design, type Trajectory } from './trajectory.ts'

interface RadialDesign extends Design {
  spokes: number
  /** `halton` gives 3D spokes. Default `radial`. */
  order?: SpokeOrder
}

/** Spokes from k = 0, sampled on the gradient's ramp as well. */
export function centreOutRadial(design: RadialDesign): Trajectory {
  const { radii, dwellS } = designReadout({ polarRad: Math.PI / 2, twist: () => 0 }, design)
  const directions = spokeDirections(design.order ?? 'radial', design.spokes, true)
  const k = alongDirections(directions, Array.from(radii))
  return { k, arms: design.spokes, samples: radii.length, dwellS }
}

/** Spokes from edge to edge under a constant gradient, twice oversampled by default. */
export function diameterRadial(design: Omit<RadialDesign, 'reach' | 'extraSamples'>): Trajectory {
  const { limits = DEFAULT_LIMITS, samples = 2 * design.matrix, order = 'radial' } = design
  const topSpeed = (limits.gradientMtPerM / 1000) * speedPerGradient(design)
  return {
    k: spokes(order, design.spokes, samples, false),
    arms: design.spokes,
    samples,
    dwellS: Math.max(limits.dwellS, 1 / (samples * topSpeed)),
  }
}
