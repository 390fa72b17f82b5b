import { magnitude } from '../../numerics/complex.ts'
import { extent, median, range, sum } from '../../numerics/statistics.ts'
import type { Patch } from '../../scan/scan.ts'
import type { Lines } from './lines.ts'
import { largestMagnitude } from './peaks.ts'

/**
 * Stripes are faint below this share of the noise's amplitude. Chosen: they then raise it by 2%.
 */
const FAINTEST = 0.2
/** Lines from which the noise is judged. Chosen few, and spread from the centre outwards. */
const NOISE_LINES = 8
/** Each of them is judged in this many parts. Chosen so that some parts lie clear of the echo. */
const PARTS = 4

/**
 * True if the spikes of an image are lost in its noise: Σ|e|² < FAINTEST²·n·σ² over its n samples, by
 * Parseval's theorem. σ is the median size in the quietest part of k-space. `lines` are unmended.
 */
export function areFaint(lines: Lines, patches: readonly Patch[]): boolean {
  const { samples } = lines.scan
  const outwards = lines.nearest(0, 0)
  const levels = range(NOISE_LINES)
    .map((n) => outwards[Math.ceil(((n + 1) * outwards.length) / NOISE_LINES) - 1])
    .map((profile) => magnitude(lines.at(profile).values))
    .flatMap((sizes) =>
      range(PARTS).map((n) =>
        sizes.subarray((n * sizes.length) / PARTS, ((n + 1) * sizes.length) / PARTS),
      ),
    )
    .map((part) => part.filter((size) => size > 0))
    .filter((part) => part.length > 0)
    .map(median)
  const removed = patches.map((patch) =>
    largestMagnitude(lines.coilsAt(patch).map((value, i) => value - patch.values[i])),
  )
  const noise = levels.length > 0 ? extent(levels)[0] : 0
  return sum(removed.map((size) => size ** 2)) < (FAINTEST * noise) ** 2 * samples * outwards.length
}
