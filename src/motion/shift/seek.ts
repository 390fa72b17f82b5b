// Runs the search for a shift, and weighs what it finds against chance.
import { extent, indexOfLargest, rootMeanSquare, sum } from '../../numerics/statistics.ts'
import { voxelMm } from '../../scan/motion.ts'
import { rounded } from '../../scan/notes.ts'
import type { CartesianScan, Vec3 } from '../../scan/scan.ts'
import type { Runner } from '../../work/task.ts'
import type { Evidence, ShiftPath } from '../estimate.ts'
import type { HybridSample } from '../trace/autofocus/hybrid-sample.ts'
import { directionInWords, lengthUnit } from './course.ts'
import { orderOf } from './order.ts'
import { restOf } from './rest.ts'
import { sampleOf } from './sample.ts'
import { searchAlong, searchFreely, UNSEEN, type Search, type Sharpened } from './search.ts'

export interface Sought {
  evidence: Evidence
  /** Absent unless the verdict is `moved`. */
  path?: ShiftPath
}

/**
 * The fall in blur that chance is allowed: about twice what the search gains on the real still
 * scans at hand. It is more along the outer axis, where a phase that wanders from line to line
 * looks like a shift.
 */
const LEAST_FALL = { across: 0.008, outer: 0.018 }
/**
 * Chance is also allowed this times `roomForChance`: several times the gain on noisy, simulated
 * still scans.
 */
const FALL_BY_NOISE = 0.25

/** Chosen: less travel than this along an axis is noise, and undoing it costs a pass over the samples. */
const LEAST_SHIFT_PX = 0.05

/** Reads what a search needs. Without `axis`, the object may have moved along any that is encoded. */
export async function openSearch(
  scan: CartesianScan,
  runner: Runner,
  axis?: number,
): Promise<Search> {
  const order = orderOf(scan)
  const samples: HybridSample[] = []
  for (const image of order.images) samples.push(await sampleOf(scan, image, runner))
  const axes = axis === undefined ? [0, 1, 2].filter((own) => scan.axes[own].count > 1) : [axis]
  return {
    scan,
    order,
    samples,
    axes,
    progress: (share) => runner.progress('Seeking a shift', share),
  }
}

/**
 * Finds a shift by autofocus, and returns its path only if the blur falls by more than chance
 * allows: LEAST_FALL + FALL_BY_NOISE·(the noise's share of the edges)·√(unknowns/voxels). If only a
 * path that is free in all directions sharpens the image, the verdict is `unmended`.
 */
export function seekShift(search: Search): Sought {
  const { scan, order } = search
  const during = (from: number, to: number) => (share: number) =>
    search.progress(from + share * (to - from))
  const free = searchFreely({ ...search, progress: during(0, 0.3) })
  const loose = weighed(free, order.outer)
  if (loose.fall < LEAST_FALL.across / 3) return { evidence: unmoved(loose, 'still') }
  const along = searchAlong({ ...search, progress: during(0.3, 1) }, free)
  const found = weighed(along, order.outer)
  if (found.fall <= found.chance)
    return {
      evidence:
        loose.fall > 2 * loose.chance ? unmoved(loose, 'unmended') : unmoved(found, 'still'),
    }
  const path = pathOf(scan, along)
  const [low, high] = extent(path.knotsMm)
  const ratio = found.fall / found.chance
  return {
    path,
    evidence: {
      ...found,
      verdict: 'moved',
      confidence: ratio > 4 ? 'high' : ratio > 2 ? 'moderate' : 'low',
      score: rootMeanSquare(path.knotsMm) * pixelsPerMm(scan, path.direction),
      summary: `shifted by up to ${rounded(high - low, 2)} ${lengthUnit(scan, path.direction)} ${directionInWords(path.direction)}`,
    },
  }
}

type Weighed = Pick<Evidence, 'measure' | 'fall' | 'chance' | 'score'>

/** The score counts only the movement that shows in the image. */
function weighed({ path, focus }: Sharpened, outer: number): Weighed {
  const alongOuter = sum(
    path.map(({ direction }) => (direction[outer] / Math.hypot(...direction)) ** 2),
  )
  const least = LEAST_FALL.across + alongOuter * (LEAST_FALL.outer - LEAST_FALL.across)
  const squares = path.map(({ direction, knots }) => {
    const middle = focus.averageOf(knots, direction)
    return focus.averageOf(
      knots.map((value) => (value - middle) ** 2),
      direction,
    )
  })
  return {
    measure: 'blur',
    fall: Math.max(0, 1 - Math.exp(-focus.fallOf(path))),
    chance: least + FALL_BY_NOISE * focus.roomForChance(path.length),
    score: Math.sqrt(sum(squares)),
  }
}

function unmoved(weights: Weighed, verdict: 'still' | 'unmended'): Evidence {
  const { fall, chance, score } = weights
  if (verdict === 'unmended')
    return { ...weights, verdict, confidence: 'low', summary: 'moved, but not along one direction' }
  return {
    ...weights,
    verdict,
    confidence: fall < chance / 2 ? 'high' : 'moderate',
    score: score * (fall / chance) ** 2,
    summary: 'shows no shift beyond what chance gives',
  }
}

function pixelsPerMm(scan: CartesianScan, direction: Vec3): number {
  return Math.hypot(...voxelMm(scan).map((mm, axis) => direction[axis] / mm))
}

/** In mm, from where the object rested, with the largest part of the direction positive. */
function pathOf(
  scan: CartesianScan,
  { path: [{ direction, knots }], focus }: Sharpened,
): ShiftPath {
  const [low, high] = extent(knots)
  const shows = (part: number): boolean => Math.abs(part) * (high - low) >= LEAST_SHIFT_PX
  const parts = direction.some(shows)
    ? direction.map((part) => (shows(part) ? part : 0))
    : direction
  const inMm = voxelMm(scan).map((mm, axis) => mm * parts[axis])
  const length = Math.hypot(...inMm) * Math.sign(inMm[indexOfLargest(inMm.map(Math.abs))])
  const leverage = focus.leverageOf(direction)
  const floor = UNSEEN * extent(leverage)[1]
  const seenMm = knots.filter((_, n) => leverage[n] >= floor).map((value) => value * length)
  const restMm = restOf(seenMm)
  const tidy = (value: number): number => Number(value.toFixed(4)) + 0
  return {
    direction: inMm.map((mm) => tidy(mm / length)) as Vec3,
    knotsMm: Array.from(knots, (value) => tidy(value * length - restMm)),
  }
}
