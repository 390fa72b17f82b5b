// Samples whose prediction fails far worse than it does around them. A streak or the centre of
// k-space fails alike in the lines beside it, and a spike does not.
import { quantile, range } from '../../numerics/statistics.ts'
import type { Lines, Place } from './lines.ts'
import { errorsOf, type Predictor } from './screen.ts'

/** Ratios of squared errors. Noise scatters more, the fewer coils it is summed over. Few samples of real scans pass both. */
const aboveOwnLine = (coils: number): number => 2 + 48 / coils
const aboveOtherLines = (coils: number): number => 1.5 + 5 / coils
/**
 * A line's first and last samples must stand out this many times more. Chosen: they lack half their
 * neighbours.
 */
const AT_AN_END = 8
/** The usual error is taken this many samples either way. Chosen well beyond the longest spike. */
const OWN_REACH = 12
/**
 * A suspect has the worst error this many samples either way. Chosen so that one spike gives one
 * suspect.
 */
const PEAK_REACH = 3
/**
 * The lines that a suspect is compared with. Chosen: all arms cross the same radii, while Cartesian
 * lines resemble only those close by.
 */
const OTHER_LINES = { cartesian: 4, 'non-cartesian': 16 }
const STEPS = range(16).flatMap((n) => [-n - 1, n + 1])
const NEAR = STEPS.slice(0, 2 * PEAK_REACH)

/**
 * Lists the samples that may be spikes, worst first. A suspect lies in a `loud` profile and exceeds
 * `floor`. Its prediction's error is a local peak, far above the usual one on its own line, and
 * above that at the same place on the lines beside it.
 */
export function findSuspects(
  lines: Lines,
  loud: readonly number[],
  floor: number,
  predict: Predictor,
  checkWanted: () => void,
): Place[] {
  const { coils, kind } = lines.scan
  const errorAt = errorsOf(lines, predict)
  const around = (profile: number, sample: number, reach: number): number[] => {
    const errors = []
    for (let n = sample - reach; n <= sample + reach; n++)
      if (lines.isAcquired({ profile, sample: n })) errors.push(errorAt({ profile, sample: n }))
    return errors
  }
  /** The sample's error, if it stands out. */
  const oddError = (profile: number, sample: number, sizes: Float32Array): number | undefined => {
    const error = errorAt({ profile, sample })
    for (const step of NEAR)
      if (sizes[sample + step] > 0 && errorAt({ profile, sample: sample + step }) > error)
        return undefined
    if (error < aboveOwnLine(coils) * quantile(around(profile, sample, OWN_REACH), 0.3))
      return undefined
    // The second largest, since one of the other lines may hold a spike too.
    const others = STEPS.flatMap((steps) => lines.beside(profile, steps) ?? [])
      .slice(0, OTHER_LINES[kind])
      .map((other) => Math.max(0, ...around(other, sample, 1)))
      .sort((a, b) => b - a)
    // The end of a line lacks half its neighbours.
    const margin = around(profile, sample, 1).length < 3 ? AT_AN_END : 1
    const usual = others.at(1) ?? others.at(0) ?? 0
    return error > margin * aboveOtherLines(coils) * usual ? error : undefined
  }
  const suspects: (Place & { error: number })[] = []
  for (const profile of loud) {
    checkWanted()
    const { sizes } = lines.at(profile)
    for (let sample = 0; sample < sizes.length; sample++) {
      const error = sizes[sample] > floor ? oddError(profile, sample, sizes) : undefined
      if (error !== undefined) suspects.push({ profile, sample, error })
    }
  }
  return suspects.sort((a, b) => b.error - a.error)
}
