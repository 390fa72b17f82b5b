import { range } from '../../numerics/statistics.ts'
import type { Patch } from '../../scan/scan.ts'
import { explainer } from './evidence.ts'
import type { Place } from './lines.ts'
import type { Neighbourhood } from './neighbourhood.ts'
import { largestMagnitude } from './peaks.ts'

/** The most samples in one spike. Chosen as a suspect and two on either side. */
const LONGEST_RUN = 5
/** The share of the least ratio that each sample of a run must add. Set on spikes put into real brains. */
const PRICE = 0.6
/** Chance reaches higher ratios, the fewer coils a spike is said to be in. Real still scans stay below these. */
const leastRatio = (coils: number): number => 8 + 24 / coils

/**
 * Tests a suspect. Every short run of samples through it is tried as a spike, in each coil and in
 * all, and the likeliest by `explainer` is taken. If it stands out enough and exceeds `floor`,
 * returns the run's samples less the spike; otherwise nothing.
 */
export function mend(around: Neighbourhood, suspect: Place, floor: number): Patch[] {
  const { places, values } = around
  const coils = values.length / 2 / places.length
  const explain = explainer(around)
  const own = range(places.length).filter((i) => places[i].profile === suspect.profile)
  const runs = range(LONGEST_RUN)
    .flatMap((n) => own.slice(n).map((_, first) => own.slice(first, first + n + 1)))
    .filter((run) => run.some((i) => Math.abs(places[i].sample - suspect.sample) <= 1))
    .filter((run) => 2 * run.length <= places.length)
  const coilSets = [range(coils), ...(coils > 1 ? range(coils).map((coil) => [coil]) : [])]
  const size = values.length / 2
  // Near the centre sound samples fit badly too, so each sample of a run must earn its place.
  const priceOf = (freed: number): number =>
    size * Math.log1p((PRICE * leastRatio(freed) * freed) / size)
  const best = runs
    .flatMap((run) =>
      coilSets.map((set) => {
        const freed = run.flatMap((i) => set.map((coil) => i * coils + coil))
        const { cost, ...found } = explain(freed)
        return { run, freed, ...found, cost: cost + run.length * priceOf(set.length) }
      }),
    )
    .sort((a, b) => a.cost - b.cost)
    .at(0)
  if (!best) return []
  const { run, freed, spike, ratio } = best
  const height = largestMagnitude(Float32Array.from(spike))
  if (!(ratio > leastRatio(freed.length / run.length) && height > floor)) return []
  const mended = values.slice()
  freed.forEach((index, i) => {
    mended[2 * index] -= spike[2 * i]
    mended[2 * index + 1] -= spike[2 * i + 1]
  })
  return run.map((i) => ({
    ...places[i],
    values: Array.from(mended.subarray(2 * coils * i, 2 * coils * (i + 1))),
  }))
}
