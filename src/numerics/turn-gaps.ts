import { pointCount, type Points } from './points.ts'

export interface TurnGap {
  /** The middle of the gap. */
  radius: number
  gap: number
}

/** Chosen prime, so that the rays seldom share a symmetry with the interleaves. */
const RAYS = 7

/**
 * The gaps between the places where 2D readouts of `samples` points cross rays from the centre. For
 * a spiral these are the distances between neighbouring turns, and 1/gap is the field of view that
 * they support.
 */
export function turnGaps(k: Points, samples: number): TurnGap[] {
  const gaps: TurnGap[] = []
  for (let ray = 0; ray < RAYS; ray++) {
    const radii = crossings(k, samples, (2 * Math.PI * (ray + 0.318)) / RAYS)
    for (let i = 1; i < radii.length; i++)
      gaps.push({ radius: (radii[i] + radii[i - 1]) / 2, gap: radii[i] - radii[i - 1] })
  }
  return gaps
}

function crossings(k: Points, samples: number, angleRad: number): number[] {
  const cos = Math.cos(angleRad),
    sin = Math.sin(angleRad)
  const radii: number[] = []
  for (let i = 0, lastAlong = 0, lastAcross = 0; i < pointCount(k); i++) {
    const x = k.coordinates[2 * i],
      y = k.coordinates[2 * i + 1]
    const along = cos * x + sin * y,
      across = cos * y - sin * x
    if (i % samples > 0 && across < 0 !== lastAcross < 0 && along > 0 && lastAlong > 0) {
      // The radius is interpolated, not the chord, which would cut inside the curve.
      const before = Math.hypot(lastAlong, lastAcross)
      radii.push(
        before + ((Math.hypot(along, across) - before) * lastAcross) / (lastAcross - across),
      )
    }
    lastAlong = along
    lastAcross = across
  }
  return radii.sort((a, b) => a - b)
}
