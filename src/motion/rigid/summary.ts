// What the search found, in one sentence for people.
import { extent, range } from '../../numerics/statistics.ts'
import { type Motion } from '../../scan/motion.ts'
import { counted, rounded } from '../../scan/notes.ts'
import type { Scan } from '../../scan/scan.ts'
import { shotsOf } from '../../scan/shots.ts'
import type { Judgement } from './judge.ts'
import { distancePx } from './pose-axes.ts'

/**
 * A shot is named as moved beyond this share of the largest displacement. Chosen for the wording
 * only.
 */
const NOTABLE = 0.25
/** Below this displacement the object is said to have lain still. Chosen for the wording only. */
const UNSEEN_PX = 0.2
/** More ranges of shots than this are counted, not listed. Chosen to keep the sentence short. */
const MOST_RANGES = 3
const WHY_STILL = {
  chance: 'shows no rigid motion beyond what chance gives',
  small: 'moved too little, if at all, to gain from a correction',
  blurred: 'shows no rigid motion, as the poses that fit best leave it no sharper',
  unexplained: 'shows no rigid motion, as the poses that fit best leave too much unexplained',
}

/**
 * Puts a verdict into words that follow the scan's name, with the largest turn and shift if it
 * moved.
 */
export function summaryOf(
  scan: Scan,
  { verdict, doubt = 'chance' }: Judgement,
  { states, stateOf, weights }: Motion,
): string {
  if (verdict === 'still') return WHY_STILL[doubt]
  if (verdict === 'unmended') return 'seems to have moved, but no rigid motion explains its samples'
  const largest = (values: number[]): number => extent(values)[1]
  const turnDeg = (largest(states.map(({ turnsRad }) => Math.hypot(...turnsRad))) * 180) / Math.PI
  const shift = largest(states.map(({ shiftMm }) => Math.hypot(...shiftMm)))
  const distances = states.map((pose) => distancePx(scan, pose))
  if (largest(distances) < UNSEEN_PX && weights.some((weight) => weight < 1))
    return `lay still, but for ${shotList(scan, (p) => weights[p] < 1)}`
  const limit = NOTABLE * largest(distances)
  const where = shotList(scan, (p) => distances[stateOf[p]] > limit)
  const unit = scan.fovMm?.[0] ? 'mm' : 'pixels'
  return `moved up to ${rounded(turnDeg, 2)}° and ${rounded(shift, 2)} ${unit} in ${where}`
}

/**
 * Names the shots of some profiles: "shots 3–5 and 7", or "40 of 128 shots" where that would be
 * long.
 */
export function shotList(scan: Scan, isListed: (profile: number) => boolean): string {
  const { count, ofProfile } = shotsOf(scan)
  const shots = new Set(
    range(ofProfile.length)
      .filter(isListed)
      .map((p) => ofProfile[p]),
  )
  const ranges: number[][] = []
  for (const shot of [...shots].sort((a, b) => a - b)) {
    const last = ranges.at(-1)
    if (last?.[1] === shot - 1) last[1] = shot
    else ranges.push([shot, shot])
  }
  if (ranges.length > MOST_RANGES) return `${shots.size} of ${counted(count, 'shot')}`
  const words = ranges.map(([first, last]) => (first === last ? `${first}` : `${first}–${last}`))
  return `${shots.size === 1 ? 'shot' : 'shots'} ${[words.slice(0, -1).join(', '), words.at(-1)].filter(Boolean).join(' and ')}`
}
