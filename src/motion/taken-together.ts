import { extent } from '../numerics/statistics.ts'
import type { Group } from '../scan/groups.ts'

/**
 * Sorts images into sets that were taken during the same stretch of time, earliest first, so that
 * one path of motion serves a whole set. An image joins a set if it starts before the set ends, or
 * is another echo of one of its images. `timeOf` places a profile on any clock that runs forwards.
 */
export function takenTogether(
  images: readonly Group[],
  timeOf: (profile: number) => number,
): Group[][] {
  const spans = images
    .filter(({ profiles }) => profiles.length > 0)
    .map((image) => ({ image, span: extent(Array.from(image.profiles, timeOf)) }))
    .sort((a, b) => a.span[0] - b.span[0])
  const sets: Group[][] = []
  let end = -Infinity
  for (const { image, span } of spans) {
    const last = sets.at(-1)
    const isEcho = ({ frame, slice }: Group): boolean =>
      frame === image.frame && slice === image.slice
    if (last && (span[0] <= end || last.some(isEcho))) last.push(image)
    else sets.push([image])
    end = Math.max(end, span[1])
  }
  return sets
}
