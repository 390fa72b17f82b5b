// Picks the offset of a slow drift, which is about as sharp at any delay.
import { extent, range } from '../../../numerics/statistics.ts'
import { floorAround, type Blur, type Found } from './refine.ts'

/**
 * Offsets within this share of the valley's depth are equally sharp. Chosen as three times its
 * floor.
 */
const NEARLY_AS_SHARP = 0.06
/**
 * A valley wider than this either way does not fix the offset. Chosen: a breath's valley is
 * narrower.
 */
export const VAGUE_OFFSET_S = 1
/** Offsets tried across the valley. Chosen fine, as they form no image. */
const STEPS = 200

/**
 * Picks the offset of a slow drift. A wrong delay leaves such an image sharp, but out of place. Of
 * the sharp offsets, the one that puts most of the trace's movement inside the scan is the
 * likeliest. `spanAt` measures that.
 */
export function coveringDrift(
  blur: Blur,
  found: Found,
  limitsS: [number, number],
  spanAt: (offsetS: number) => number,
): Found {
  const { gain } = found
  const level = found.blur + NEARLY_AS_SHARP * (blur(found.offsetS, 0) - found.blur)
  if (!(level > found.blur)) return found
  const [from, to] = floorAround((at) => blur(at, gain) <= level, found.offsetS, limitsS)
  const slackS = (to - from) / 2
  if (slackS <= VAGUE_OFFSET_S) return found
  const offsetsS = range(STEPS + 1).map((n) => from + (n / STEPS) * (to - from))
  const spans = offsetsS.map(spanAt)
  const [, widest] = extent(spans)
  const covering = offsetsS.filter((_, n) => spans[n] >= 0.99 * widest)
  const offsetS = covering[covering.length >> 1]
  // A curved drift gains span all the way to a wall of the valley, which says nothing of its delay.
  const isAtWall = [from, to].some(
    (wall, side) =>
      Math.abs(wall - limitsS[side]) > 1e-6 && Math.abs(wall - offsetS) < 0.2 * slackS,
  )
  return isAtWall ? { ...found, slackS } : { offsetS, gain, blur: blur(offsetS, gain), slackS }
}
