// The spikes of one slice or slab. Its echoes and frames share their coils, and so their predictor.
import { sampleReader } from '../../scan/samples.ts'
import type { Patch, Scan } from '../../scan/scan.ts'
import { defineTask } from '../../work/task.ts'
import { areFaint } from './faint.ts'
import { Lines, type Place } from './lines.ts'
import { mend } from './mend.ts'
import { isNear, neighbourhoodOf } from './neighbourhood.ts'
import { fitPredictor, type Predictor } from './screen.ts'
import { findSuspects } from './suspects.ts'

interface ImageInput {
  profiles: number[]
  /** The smallest spike that matters, and the profiles that reach it anywhere. */
  floor: number
  loud: number[]
}

interface Found {
  patches: Patch[]
  /** Those that would change nothing to be seen. */
  faint: Patch[]
  /** Suspects beyond the most that one image may have. */
  untested: number
}

/** The most suspects tested in one image. Chosen to bound the time, as each takes up to 0.1 s. */
const MOST_SUSPECTS = 200
/** The most searches of one image, each on the lines as last mended. Chosen to bound the time. */
const MOST_ROUNDS = 3

/** One spike can hide another, so the search is repeated on the mended lines. */
export const searchTask = defineTask(
  'spike-search',
  ({ scan, images }: { scan: Scan; images: ImageInput[] }, { files, progress }): Found => {
    const read = sampleReader(scan, files)
    const checkWanted = (): void => progress('', 0)
    const found: Found = { patches: [], faint: [], untested: 0 }
    let predict: Predictor | undefined
    for (const { profiles, floor, loud } of images) {
      const lines = new Lines(scan, read, profiles)
      const tested: Place[] = []
      const rounds: Map<Place, Patch[]>[] = []
      while (rounds.length < MOST_ROUNDS) {
        predict ??= fitPredictor(lines)
        if (!predict) break
        const suspects = findSuspects(lines, loud, floor, predict, checkWanted).filter(
          (place) => !mayBeTheMean(scan, place) && !tested.some((other) => isNear(other, place)),
        )
        const taken = Math.min(suspects.length, MOST_SUSPECTS - tested.length)
        const spikes = mendInTurn(lines, suspects, taken, floor, checkWanted)
        tested.push(...suspects.slice(0, taken))
        found.untested += suspects.length - taken
        if (spikes.size > 0) rounds.push(spikes)
        if (spikes.size === 0 || taken < suspects.length) break
        predict = undefined
      }
      let spikes = rounds.at(0)
      // The first were predicted from samples that proved to be spikes too.
      if (rounds.length > 1) {
        const all = rounds.flatMap((round) => [...round.keys()])
        spikes = mendInTurn(new Lines(scan, read, profiles), all, all.length, floor, checkWanted)
      }
      const patches = [...(spikes?.values() ?? [])].flat()
      const latest = new Map(patches.map((patch) => [`${patch.profile} ${patch.sample}`, patch]))
      if (patches.length === 0) continue
      const isFaint = areFaint(new Lines(scan, read, profiles), patches)
      found[isFaint ? 'faint' : 'patches'].push(...latest.values())
    }
    return found
  },
)

/** Mends those of the first `count` suspects that are spikes, each without the help of the later ones. */
function mendInTurn(
  lines: Lines,
  suspects: Place[],
  count: number,
  floor: number,
  checkWanted: () => void,
): Map<Place, Patch[]> {
  const spikes = new Map<Place, Patch[]>()
  for (const [n, suspect] of suspects.slice(0, count).entries()) {
    checkWanted()
    const around = neighbourhoodOf(lines, suspect, suspects.slice(n))
    const run = around ? mend(around, suspect, floor) : []
    const patches = run.some((patch) => mayBeTheMean(lines.scan, patch)) ? [] : run
    for (const patch of patches) lines.replace(patch, patch.values)
    if (patches.length > 0) spikes.set(suspect, patches)
  }
  return spikes
}

/** To one coil, an object that fills the field of view looks just like a spike at k = 0. */
function mayBeTheMean(scan: Scan, { profile, sample }: Place): boolean {
  if (scan.kind !== 'cartesian' || scan.coils > 1) return false
  const { ky, kz } = scan.profiles
  return [scan.axes[0].first + sample, ky[profile], kz[profile]].every((k) => Math.abs(k) <= 1)
}
