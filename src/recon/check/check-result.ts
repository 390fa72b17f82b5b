// A last look for the pictures that any physicist sees are wrong. Each check reads a small part of the scan.
import { dot } from '../../numerics/complex.ts'
import { indexOfLargest, range } from '../../numerics/statistics.ts'
import type { Files } from '../../scan/files.ts'
import { groupsOf, type Group } from '../../scan/groups.ts'
import { planeOf, type Image } from '../../scan/image.ts'
import type { Note } from '../../scan/notes.ts'
import { sampleReader } from '../../scan/samples.ts'
import type { Scan } from '../../scan/scan.ts'
import type { Plan } from '../job.ts'
import { checkCorners } from './corners.ts'
import { checkDensity } from './density.ts'
import { checkLineOrder } from './lines.ts'
import { checkResonance } from './resonance.ts'
import { checkSampling } from './sampling.ts'

const CARTESIAN = [checkLineOrder, checkCorners]
const NON_CARTESIAN = [checkSampling, checkDensity, checkResonance]
/** The coils that a check reads. Chosen few, as the checks run after every reconstruction. */
const MOST_COILS = 2
/**
 * The brightest of this many images is checked. Chosen to find tissue without reading all slices.
 */
const MOST_GROUPS = 16

/**
 * Checks one bright image of the result for faults that show at a glance. Returns warnings with
 * their remedies, leaving out those that `notes` already has.
 */
export function checkResult(
  scan: Scan,
  { plan, image, notes }: { plan: Plan; image: Image; notes: readonly Note[] },
  files: Files,
): Note[] {
  const group = brightestGroup(scan, image)
  if (!group) return []
  const coils = evenlySpread(range(scan.coils), MOST_COILS)
  const subject = { plan, image, group, coils, read: sampleReader(scan, files) }
  const found =
    scan.kind === 'cartesian'
      ? // Lines in the wrong place put the object anywhere, so only the first cause is named.
        CARTESIAN.flatMap((check) => check({ ...subject, scan }) ?? []).slice(0, 1)
      : NON_CARTESIAN.flatMap((check) => check({ ...subject, scan }) ?? [])
  return found.filter(({ code }) => !notes.some((told) => told.code === code))
}

function brightestGroup(scan: Scan, image: Image): Group | undefined {
  const depth = image.matrix[2] / scan.slices
  const filled = groupsOf(scan).filter(({ echo, profiles }) => echo === 0 && profiles.length > 0)
  const groups = evenlySpread(filled, MOST_GROUPS)
  if (groups.length < 2) return groups.at(0)
  const powers = groups.map(({ frame, slice }) => {
    const { values } = planeOf(image, { frame, echo: 0, slice: slice * depth + (depth >> 1) })
    return dot(values, values)
  })
  return groups[indexOfLargest(powers)]
}

function evenlySpread<Item>(items: Item[], most: number): Item[] {
  const count = Math.min(most, items.length)
  return range(count).map((n) => items[Math.floor(((n + 0.5) * items.length) / count)])
}
