import { addPower } from '../../numerics/complex.ts'
import type { CoilMaps } from '../../model/model.ts'
import { extent } from '../../numerics/statistics.ts'
import { rootsOf } from '../combine.ts'

/**
 * The shading's floor, as a share of its peak. Chosen: undoing it amplifies noise at most 33-fold.
 */
const FAINTEST = 0.03

/**
 * The coils' shading √(Σ |Sc|²), kept above a floor. Undefined if the maps are normalised, so that
 * it is 1 wherever it is not 0.
 */
export function shadingOf(maps: CoilMaps): Float32Array | undefined {
  const power = new Float64Array(maps[0][0].length / 2)
  for (const [map] of maps) addPower(power, map)
  if (power.every((value) => value === 0 || Math.abs(value - 1) < 1e-3)) return undefined
  const shading = rootsOf(power)
  const floor = FAINTEST * extent(shading)[1]
  return shading.map((value) => Math.max(value, floor))
}
