import { clamp } from '../numerics/statistics.ts'
import type { KspaceMap } from './kspace-map.ts'
import { kspaceScale } from './kspace-scale.ts'

type Rgb = readonly [number, number, number]

const AWAITED: Rgb = [20, 24, 31]
const DROPPED: Rgb = [255, 112, 77]
const NEWEST: Rgb = [94, 234, 212]
/** The share of the profiles, just before the playhead, that is lit as the newest. */
const NEWEST_SHARE = 0.004

/**
 * Returns a painter of RGBA pixels, on a log scale, for the first `taken` profiles. Those that
 * `weights` drops are orange, and the newest are lit while the scan is under way.
 */
export function kspacePainter(
  map: KspaceMap,
): (weights: ArrayLike<number>, taken: number) => Uint8ClampedArray<ArrayBuffer> {
  const { values, profiles } = map
  const { decibels, window } = kspaceScale(map)
  const greys = decibels.map((level) => clamp(1 - level / window[0], 0, 1))
  return (weights, taken) => {
    const pixels = new Uint8ClampedArray(4 * values.length)
    const last = profiles.reduce((a, p) => (p < taken && p > a ? p : a), -1)
    const newest = taken < weights.length ? last - NEWEST_SHARE * weights.length : Infinity
    profiles.forEach((profile, i) => {
      pixels[4 * i + 3] = 255
      if (profile < 0) return
      const [grey, weight] = [greys[i], weights[profile]]
      for (let c = 0; c < 3; c++) {
        if (profile >= taken) pixels[4 * i + c] = AWAITED[c]
        else if (profile >= newest) pixels[4 * i + c] = NEWEST[c]
        else
          pixels[4 * i + c] = weight * 255 * grey + (1 - weight) * DROPPED[c] * (0.4 + 0.6 * grey)
      }
    })
    return pixels
  }
}
