// The trajectory of Farahani (2004), as published: 20 interleaves of 4,026 samples at matrix 240.
import { range } from '../../numerics/statistics.ts'
import { DEFAULT_LIMITS, speedPerGradient, type Trajectory } from '../trajectories/trajectory.ts'

export const REPORT = { matrix: 240, fovMm: 240, interleaves: 20 }
const INNER = { samples: 1812, cycles: 24 }
const OUTER_SAMPLES = 2214

/**
 * The inner part keeps every 20th sample of a slow spiral, so its samples lie a Nyquist step apart
 * from the start, which no gradient could do. The outer part sets off from the slow spiral's speed.
 */
export function reportSpiral(): Trajectory {
  const { matrix, interleaves } = REPORT
  const radii = [...innerRadii(), ...outerRadii()]
  const coordinates = new Float64Array(2 * interleaves * radii.length)
  for (let arm = 0, at = 0; arm < interleaves; arm++) {
    for (const cycles of radii) {
      const turns =
        Math.min(cycles, INNER.cycles) + Math.max(0, cycles - INNER.cycles) / interleaves
      const angleRad = 2 * Math.PI * (turns - arm / interleaves)
      coordinates[at++] = (cycles / matrix) * Math.cos(angleRad)
      coordinates[at++] = (cycles / matrix) * Math.sin(angleRad)
    }
  }
  const { dwellS } = DEFAULT_LIMITS
  return { k: { dimensions: 2, coordinates }, arms: interleaves, samples: radii.length, dwellS }
}

/** In cycles per field of view. Each sample sweeps the same area. */
function innerRadii(): number[] {
  return range(INNER.samples).map((n) => INNER.cycles * Math.sqrt(n / INNER.samples))
}

/** Speeds up within the slew limit to a Nyquist step a sample, and ends at the matrix's edge. */
function outerRadii(): number[] {
  const { matrix, interleaves } = REPORT
  const { slewTPerMPerS, dwellS } = DEFAULT_LIMITS
  const slew = slewTPerMPerS * speedPerGradient(REPORT) * matrix * dwellS ** 2
  let step = 1 / interleaves,
    square = INNER.cycles ** 2
  const swept = range(OUTER_SAMPLES).map(() => {
    const before = square
    square += (step * interleaves) / Math.PI
    const spare = Math.sqrt(Math.max(0, slew ** 2 - step ** 4 / square))
    step = Math.min(1, step + spare)
    return before - INNER.cycles ** 2
  })
  const whole = (matrix / 2) ** 2 - INNER.cycles ** 2
  return swept.map((area) =>
    Math.sqrt(INNER.cycles ** 2 + (whole * area) / swept[OUTER_SAMPLES - 1]),
  )
}
