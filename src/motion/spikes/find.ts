// A spike is a few samples that the other coils and lines do not predict.
import { median, range, sum } from '../../numerics/statistics.ts'
import { groupsOf } from '../../scan/groups.ts'
import { counted, note, warning, type Note } from '../../scan/notes.ts'
import type { Patch, Scan } from '../../scan/scan.ts'
import { collect, mapInOrder, runnerFor, type Runner } from '../../work/task.ts'
import { spikesOf } from './patches.ts'
import { peaksTask } from './peaks.ts'
import { searchTask } from './search.ts'

export const SPIKE_TASKS = [peaksTask, searchTask]

const STAGE = 'Looking for spikes'
/**
 * The samples that one task scans for peaks. Chosen so that a large scan has enough to show
 * progress.
 */
const SAMPLES_PER_TASK = 2 ** 24
/**
 * Spikes below this share of the height of k-space's centre are not sought. Chosen: by the Fourier
 * transform, their stripes are below that share of the image's mean.
 */
const SMALLEST_SHARE = 0.01
/** The centre's height is the median peak of this many lines: the fewest that outvote one spike. */
const CENTRAL_LINES = 3

/**
 * Finds spikes, and returns the mended samples for `withPatches`. One pass takes each profile's
 * peak. In the loud profiles, `findSuspects` picks the samples that their neighbours predict badly,
 * and `mend` tests each and replaces it with its prediction.
 */
export async function findSpikes(
  prepared: Scan,
  runner: Runner,
): Promise<{ patches: Patch[]; notes: Note[] }> {
  // Mixing would spread the spike of one coil over all of them.
  const scan = { ...prepared, coilMixing: undefined }
  const { count } = scan.profiles
  const workers = runnerFor(runner, (count * scan.samples * scan.coils) / 4)
  const step = Math.ceil(SAMPLES_PER_TASK / (scan.samples * scan.coils))
  const stretches = range(Math.ceil(count / step)).map((n) => ({
    scan,
    first: n * step,
    end: Math.min(count, (n + 1) * step),
  }))
  const peaks = await collect(mapInOrder(workers, STAGE, peaksTask, stretches))
  const peakOf = (profile: number): number => peaks[Math.floor(profile / step)][profile % step]
  const images = groupsOf(scan)
    .filter(({ profiles }) => profiles.length > 0)
    .map(({ slice, profiles }) => ({ slice, profiles: Array.from(profiles) }))
    .map((image) => ({ ...image, height: median(centralOf(scan, image.profiles).map(peakOf)) }))
  // All images share one scale, on which a nearly empty one holds little that matters.
  const usualHeight = median(images.map(({ height }) => height))
  const slices = [...Map.groupBy(images, ({ slice }) => slice).values()].map((own) => ({
    scan,
    images: own.map(({ profiles, height }) => {
      const floor = SMALLEST_SHARE * Math.max(height, usualHeight)
      return { profiles, floor, loud: profiles.filter((profile) => peakOf(profile) > floor) }
    }),
  }))
  const found = await collect(mapInOrder(workers, STAGE, searchTask, slices))
  const faint = spikesOf(found.flatMap((slice) => slice.faint)).length
  const untested = sum(found.map((slice) => slice.untested))
  return { patches: found.flatMap((slice) => slice.patches), notes: notesOf(scan, faint, untested) }
}

function notesOf({ name }: Scan, faint: number, untested: number): Note[] {
  const left = `Left ${counted(faint, 'faint spike')} in ${name}, whose stripes are lost in the noise.`
  const tooMany = `${name} has too many suspect samples to test them all, so up to ${counted(untested, 'spike')} may remain.`
  return [
    ...(faint > 0 ? [note('spikes-faint', left, { values: { spikes: faint } })] : []),
    ...(untested > 0 ? [warning('spikes-untested', tooMany, { values: { untested } })] : []),
  ]
}

/** Several lines, since the highest sample may itself be a spike. */
function centralOf(scan: Scan, profiles: number[]): number[] {
  if (scan.kind !== 'cartesian') return profiles
  const { ky, kz } = scan.profiles
  const distance = (p: number): number => ky[p] ** 2 + kz[p] ** 2
  return profiles.toSorted((a, b) => distance(a) - distance(b)).slice(0, CENTRAL_LINES)
}
