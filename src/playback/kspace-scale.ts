// The one log scale of k-space, for the window, figures, movies and studies.
import { extent, quantile } from '../numerics/statistics.ts'
import type { KspaceMap } from './kspace-map.ts'

export interface KspaceScale {
  /** Against the strongest sample. −∞ where nothing was taken. */
  decibels: Float32Array
  /** From black to white. */
  window: [low: number, high: number]
}

/** The weakest 2% of the samples get this grey, so that they stand out from what was not taken. Thin shots need more. */
const LEAST_GREY = { filled: 0.18, sparse: 0.42 }

export function kspaceScale({ values }: KspaceMap): KspaceScale {
  const peak = extent(values)[1] || 1
  const decibels = values.map((value) => 20 * Math.log10(value / peak))
  const taken = decibels.filter(Number.isFinite)
  const least = LEAST_GREY[taken.length < 0.6 * values.length ? 'sparse' : 'filled']
  return { decibels, window: [(quantile(taken, 0.02) || -1) / (1 - least), 0] }
}

/** The decibels of the samples times their profiles' weights. */
export function weightedKspace(map: KspaceMap, weights: ArrayLike<number>): KspaceScale {
  const { decibels, window } = kspaceScale(map)
  const weigh = (level: number, i: number): number =>
    level + 20 * Math.log10(weights[map.profiles[i]] ?? 0)
  return { decibels: decibels.map(weigh), window }
}
