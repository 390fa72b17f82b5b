// Tells a sharper image from what a search also finds in a still scan.
import { extent } from '../../../numerics/statistics.ts'
import { displacementsMm } from '../alignment.ts'
import type { Unknowns } from '../../estimate.ts'
import type { Candidate } from './refine.ts'
import { blurOf, type FocusProblem } from './search.ts'

/** The fall in gradient entropy that can come by chance. It grows with the search. */
function chanceFall({ offset, gain }: Unknowns): number {
  return offset ? 0.03 : gain ? 0.01 : 0.002
}

/**
 * A shift is large from this share of the field of view. Chosen above the slight ones that chance
 * picks.
 */
const LARGE_SHIFT = 0.02
/**
 * The least fall in gradient entropy that counts for a large shift. Chosen as a tenth of a full
 * search's chance.
 */
const LEAST_FALL = 0.003

/**
 * Whether a candidate sharpens the image by more than the same search can in a still scan. A drift
 * blurs a soft object only a little, so a smaller fall counts too if the shift is large and its
 * opposite sign blurs. Chance gains by a slight shift, or by smearing the noise, which either sign
 * does.
 */
export function beatsChance(
  problem: FocusProblem,
  candidate: Candidate,
  searched: Unknowns,
): boolean {
  const { offsetS, gain } = candidate
  const blur = blurOf(problem, problem.probes.fine)
  const untouched = blur(offsetS, 0)
  const fall = untouched - candidate.blur
  if (fall > chanceFall(searched)) return true
  const [low, high] = extent(displacementsMm(problem.trace, problem.timesS, candidate))
  const isLarge = high - low > LARGE_SHIFT * problem.fovMm
  return fall > LEAST_FALL && isLarge && blur(offsetS, -gain) - untouched > fall
}
