// Which images are taken together, and which of their profiles share a pose while it is sought.
import { median, range } from '../../numerics/statistics.ts'
import { groupsOf, type Group } from '../../scan/groups.ts'
import { acquiredMatrix, type Scan } from '../../scan/scan.ts'
import { skippedProfiles } from '../../scan/shots.ts'
import { takenTogether } from '../taken-together.ts'

/** Slices, echoes or frames that take turns, so that one path of poses serves them all. */
export interface Stack {
  images: Group[]
  /** The profiles of each run, in the order taken. A run has one pose. */
  runs: number[][]
  /** True if each run is a shot. Otherwise the object may move at any time, though it seldom does. */
  areShots: boolean
}

/**
 * The most shots with a free pose each; more follow a path. Chosen for time, which grows with each.
 */
const MOST_SHOTS = 64
/**
 * Beyond this many, neighbours in time share a run. Chosen to give each line of a usual slice its
 * own.
 */
const MOST_RUNS = 512
/**
 * A readout longer than this many matrices is a shot. Chosen above a spoke's, which is one or two.
 */
const LONG_READOUT = 3
/** Chosen: an image with fewer pixels across shows too little to find a pose by. */
const FEWEST_PIXELS = 16

/**
 * Divides a scan into stacks, which are images that were taken together and share their motion, and
 * each stack's profiles into runs, which each get one pose. Lines that hold nothing are left out.
 */
export function stacksOf(scan: Scan): Stack[] {
  const skipped = skippedProfiles(scan)
  const images = groupsOf(scan).map((image) => ({
    ...image,
    profiles: image.profiles.filter((p) => !skipped[p]),
  }))
  return takenTogether(images, (profile) => profile).map((set) => stackOf(scan, set))
}

/** Why no stack can show its motion, as a sentence. `undefined` if one can. */
export function whyNotSearchable(scan: Scan, stacks = stacksOf(scan)): string | undefined {
  if (stacks.every(({ runs }) => runs.length < 2)) return 'each of its images is a single shot.'
  const [x, y] = acquiredMatrix(scan)
  if (Math.min(x, y) < FEWEST_PIXELS) return `a ${x}×${y} image is too small to show a pose.`
  return undefined
}

/** The nth shot of every image is taken within one TR, and makes the nth run. */
function stackOf(scan: Scan, images: Group[]): Stack {
  const shots = images.map(({ profiles }) => shotsOfImage(scan, profiles))
  const count = Math.max(...shots.map(({ length }) => length))
  const isLong = scan.kind !== 'cartesian' && scan.samples > LONG_READOUT * scan.matrix[0]
  const areShots = count <= MOST_SHOTS && (isLong || shots[0].length < images[0].profiles.length)
  const together = Math.ceil(count / MOST_RUNS)
  const runs = range(Math.ceil(count / together)).map((run) =>
    shots.flatMap((own) => own.slice(run * together, (run + 1) * together).flat()),
  )
  return { images, runs, areShots }
}

function shotsOfImage(scan: Scan, profiles: Uint32Array): number[][] {
  const ofProfile = scan.shots ?? scan.profiles.excitation
  const stated = [...Map.groupBy(profiles, (p) => ofProfile[p]).values()]
  return scan.shots || stated.length < profiles.length
    ? stated
    : (sweepsOf(scan, profiles) ?? stated)
}

/** A Cartesian scan that sweeps k-space again and again shows its shots in its order: each flies back. */
function sweepsOf(scan: Scan, profiles: Uint32Array): number[][] | undefined {
  if (scan.kind !== 'cartesian') return undefined
  const starts = [scan.profiles.ky, scan.profiles.kz]
    .map((k) => {
      const steps = Array.from(profiles.subarray(1), (p, n) => k[p] - k[profiles[n]])
      const usual = median(steps.filter(Boolean))
      return range(profiles.length).filter((n) => n === 0 || steps[n - 1] * usual < 0)
    })
    .filter(({ length }) => length > 1 && length < profiles.length / 3)
    .sort((a, b) => a.length - b.length)
    .at(0)
  return starts?.map((start, n) => Array.from(profiles.subarray(start, starts[n + 1])))
}
