// Trajectories from formulas, which can be followed past their end.
import type { Points } from '../../src/numerics/points.ts'
import { range } from '../../src/numerics/statistics.ts'
import type { Files } from '../../src/scan/files.ts'
import { inlineRunner } from '../../src/work/task.ts'

export const runner = inlineRunner({ files: {} as Files, progress: () => undefined })

/** The position of an arm at a time that runs from 0 to 1 over the readout. */
export type Curve = (arm: number, time: number) => number[]

export function sampled(curve: Curve, arms: number, samples: number, extra = 0): Points {
  const points = range(arms).flatMap((arm) =>
    range(samples + extra).map((n) => curve(arm, n / (samples - 1))),
  )
  return { dimensions: points[0].length as 2 | 3, coordinates: Float64Array.from(points.flat()) }
}

/** The angle grows with time to `pace`, and the radius with the angle to `spread`. */
export function spiral(arms: number, turns: number, pace = 1, spread = 1): Curve {
  return (arm, time) => {
    const angle = 2 * Math.PI * (turns * time ** pace + arm / arms)
    const radius = 0.5 * time ** (pace * spread)
    return [radius * Math.cos(angle), radius * Math.sin(angle)]
  }
}

export function cones(arms: number, turns: number): Curve {
  return (arm, time) => {
    const z = 1 - (2 * arm + 1) / arms
    const angle = 2 * Math.PI * turns * time + 2.399963 * arm
    const across = 0.5 * time * Math.sqrt(1 - z * z)
    return [across * Math.cos(angle), across * Math.sin(angle), 0.5 * time * z]
  }
}

export function worstError(values: ArrayLike<number>, truth: ArrayLike<number>): number {
  return Array.from(truth).reduce((worst, t, i) => Math.max(worst, Math.abs(values[i] / t - 1)), 0)
}
