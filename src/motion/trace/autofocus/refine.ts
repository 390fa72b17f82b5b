// Follows a dip in the blur down to its floor.
import { clamp, extent, mean } from '../../../numerics/statistics.ts'
import type { Alignment, Unknowns } from '../../estimate.ts'

export type Blur = (offsetS: number, gain: number) => number

export interface Candidate extends Omit<Alignment, 'axis'> {
  blur: number
}

export interface Found extends Candidate {
  /** Offsets within this much of the one found are about as sharp. */
  slackS: number
}

/**
 * What lies within this share of the valley's depth is its floor. Chosen to cover the floor's
 * unevenness.
 */
const VALLEY_FLOOR = 0.02

/**
 * Moves a candidate to the middle of its valley of blur, in gain and in offset. The floor is not
 * quite level, since a slight blur can hide ringing and noise, so its lowest point would be biased.
 */
export function centred(
  blur: Blur,
  lowest: Candidate,
  unknown: Unknowns,
  limitsS: [number, number],
): Found {
  const level = lowest.blur + VALLEY_FLOOR * (blur(lowest.offsetS, 0) - lowest.blur)
  const gainsAt = (offsetS: number, from: number): [number, number] =>
    unknown.gain
      ? floorAround((gain) => blur(offsetS, gain) <= level, from, extent([0, 2 * from]))
      : [from, from]
  if (!(level > lowest.blur)) return { ...lowest, slackS: 0 }
  const firstGain = mean(gainsAt(lowest.offsetS, lowest.gain))
  const offsetsS = floorAround(
    (offsetS) => blur(offsetS, firstGain) <= level,
    lowest.offsetS,
    limitsS,
  )
  const offsetS = mean(offsetsS)
  const gain = mean(gainsAt(offsetS, firstGain))
  return { offsetS, gain, blur: blur(offsetS, gain), slackS: (offsetsS[1] - offsetsS[0]) / 2 }
}

/** How far `isLow` holds on either side of `from`: by doubling steps, then by halving them. */
export function floorAround(
  isLow: (at: number) => boolean,
  from: number,
  limits: [number, number],
): [number, number] {
  const [low, high] = limits.map((limit) => {
    let [inside, outside] = [0, 2 ** -9]
    while (inside < 1 && limit !== from && isLow(from + outside * (limit - from)))
      [inside, outside] = [outside, 2 * outside]
    for (let step = 0; inside < 1 && limit !== from && step < 4; step++) {
      const middle = (inside + outside) / 2
      if (isLow(from + middle * (limit - from))) inside = middle
      else outside = middle
    }
    return from + inside * (limit - from)
  })
  return [low, high]
}

/** The `count` candidates with the least blur, best first. */
export function sharpest(candidates: Candidate[], count: number): Candidate[] {
  return candidates.toSorted((a, b) => a.blur - b.blur).slice(0, count)
}

/**
 * Lowers the blur by a compass search (Kolda, Lewis and Torczon, 2003): it tries a step either way
 * in offset and in gain, and halves the steps when none helps, `rounds` times. The gain's step is a
 * share of the gain.
 */
export function refine(
  blur: Blur,
  from: Omit<Candidate, 'blur'>,
  steps: Omit<Candidate, 'blur'>,
  limitsS: [number, number],
  rounds: number,
): Candidate {
  const at = (offsetS: number, gain: number): Candidate => ({
    offsetS,
    gain,
    blur: blur(offsetS, gain),
  })
  let best = at(from.offsetS, from.gain)
  for (let round = 0, moves = 0; round < rounds && moves < 100; moves++) {
    const { offsetS, gain } = best
    for (const sign of [1, -1].map((value) => value / 2 ** round)) {
      const others = [
        ...(steps.gain > 0 ? [at(best.offsetS, best.gain * (1 + sign * steps.gain))] : []),
        ...(steps.offsetS > 0
          ? [at(clamp(best.offsetS + sign * steps.offsetS, ...limitsS), best.gain)]
          : []),
      ]
      ;[best] = sharpest([best, ...others], 1)
    }
    if (best.offsetS === offsetS && best.gain === gain) round++
  }
  return best
}
