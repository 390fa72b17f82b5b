// Where between the rows of a table with a clock each profile lies.
import { extent, median, range } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { note, rounded, type Note } from '../../scan/notes.ts'
import { rowCount, type PoseTable } from '../../scan/pose-table.ts'
import { ask, change } from '../../scan/remedy.ts'
import type { Scan } from '../../scan/scan.ts'
import { shotsOf } from '../../scan/shots.ts'
import { traceAt } from '../../scan/trace.ts'
import { profileTimesS } from '../timing.ts'
import type { PoseOptions } from '../options.ts'

/**
 * Shots up to this long get one pose each. Chosen: a head moves little in that time, and each pose
 * costs time.
 */
const LONGEST_STILL_SHOT_S = 0.5

/**
 * The row that each profile takes from a table with a clock, with a fraction where its time falls
 * between two rows. The profiles of a short shot all take the time of its middle.
 */
export function rowsByTime(
  scan: Scan,
  table: PoseTable,
  options: PoseOptions,
  notes: Note[],
): Float64Array {
  const { name } = table
  const { posesDt, posesOffset: offsetS = 0 } = options
  const ownS = profileTimesS(scan)
  if (!ownS)
    throw new InputError(
      `${name} gives poses by time, and ${scan.name} holds no timing.`,
      'Give the length of the scan with --duration S or the time between profiles with --tr MS, or give the poses by shot.',
      ask('duration', 'tr'),
    )
  const values = range(rowCount(table))
  const timesS =
    (posesDt ? undefined : table.columns.time_s) ?? values.map((row) => row * (posesDt ?? 0))
  const back = timesS.findIndex((time, row) => time < timesS[row - 1])
  if (back >= 0)
    throw new InputError(
      `The times of ${name} go back from ${timesS[back - 1]} to ${timesS[back]} s, in row ${back}.`,
      'Correct them, or pass --poses-dt S to ignore them.',
      ask('posesDt'),
    )
  checkCovered(scan, name, timesS, offsetS, extent(ownS)[1])
  const middlesS = shotMiddlesS(scan, ownS)
  const unit = middlesS ? 'shot' : 'profile'
  notes.push(
    note(
      'poses-times',
      `The poses of ${name} are interpolated for each ${unit}, with the first profile at ${offsetS} s on the table's clock. --poses-offset overrides this.`,
      { values: { unit, offsetS } },
    ),
  )
  return (middlesS ?? ownS).map((timeS) => traceAt({ timesS, values }, timeS + offsetS))
}

/** The first and the last row each hold for one usual step, since a row may stand for a whole shot. */
function checkCovered(
  scan: Scan,
  name: string,
  timesS: number[],
  offsetS: number,
  durationS: number,
): void {
  const [firstS, lastS] = [timesS[0], timesS[timesS.length - 1]]
  const stepS =
    timesS.length > 1 ? median(timesS.slice(1).map((time, row) => time - timesS[row])) : 0
  const slackS = 1.01 * stepS + 1e-3 * durationS
  const startsLate = firstS - slackS > offsetS
  if (!startsLate && lastS + slackS >= offsetS + durationS) return
  const span = (fromS: number, toS: number): string =>
    `${rounded(fromS, 6)} to ${rounded(toS, 6)} s`
  throw new InputError(
    `${name} does not cover ${scan.name}: it runs from ${span(firstS, lastS)}, and the scan from ${span(offsetS, offsetS + durationS)}.`,
    "Give poses for the whole scan, or the table's time at the first profile with --poses-offset S. Check --duration or --tr too.",
    [
      ...(startsLate ? [change('Start both together', { posesOffset: firstS })] : []),
      ...ask('posesOffset', 'duration'),
    ],
  )
}

/** For each profile, the middle of its shot; nothing unless the shots are known and short. */
function shotMiddlesS(scan: Scan, timesS: Float64Array): Float64Array | undefined {
  if (!scan.shots) return undefined
  const { count, ofProfile } = shotsOf(scan)
  const [startS, endS] = [Infinity, -Infinity].map((bound) => new Float64Array(count).fill(bound))
  ofProfile.forEach((shot, p) => {
    startS[shot] = Math.min(startS[shot], timesS[p])
    endS[shot] = Math.max(endS[shot], timesS[p])
  })
  if (endS.some((end, shot) => end - startS[shot] > LONGEST_STILL_SHOT_S)) return undefined
  return Float64Array.from(ofProfile, (shot) => (startS[shot] + endS[shot]) / 2)
}
