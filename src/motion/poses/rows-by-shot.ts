// Which row of a table without a clock each profile takes.
import { range } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { counted, note, warning, type Note } from '../../scan/notes.ts'
import { rowCount, type PoseTable } from '../../scan/pose-table.ts'
import { ask, change } from '../../scan/remedy.ts'
import type { Scan } from '../../scan/scan.ts'
import { linesOf, numberedShots, shotsOf, skippedProfiles } from '../../scan/shots.ts'

/** One thing that a row may stand for, and which of them each profile belongs to. */
interface Counting {
  unit: string
  ofProfile: Int32Array
  count: number
}

/**
 * A table may have this share more rows than the scan has shots, as a recording may run on. Chosen:
 * with more, it is likely another scan's.
 */
const MOST_SPARE_SHARE = 0.25

/**
 * The row that each profile takes from a table with no clock. The number of rows decides whether a
 * row is a shot, a profile or a frame. Throws if it fits none of them.
 */
export function rowsByShot(scan: Scan, table: PoseTable, notes: Note[]): Float64Array {
  const rows = rowsInOrder(table, notes)
  const countings = countingsOf(scan, table)
  const [shots] = countings
  const exact = countings.find(({ count }) => count === rows.length)
  const spare = rows.length - shots.count
  if (!exact && (spare < 0 || spare > MOST_SPARE_SHARE * shots.count))
    throw misfit(scan, table, shots.count)
  const { unit, ofProfile } = exact ?? shots
  notes.push(
    exact
      ? note('poses-rows', `${table.name} has one row for each ${unit}.`, {
          values: { rows: rows.length, unit },
        })
      : warning(
          'poses-spare-rows',
          `${table.name} has ${counted(rows.length, 'row')}, and ${scan.name} has ${counted(shots.count, 'shot')}. The rows after those are not used.`,
          { values: { rows: rows.length, shots: shots.count } },
        ),
  )
  return Float64Array.from(ofProfile, (index) => rows[index])
}

/** The row of each shot. */
function rowsInOrder(table: PoseTable, notes: Note[]): number[] {
  const {
    name,
    columns: { shot },
  } = table
  const rows = range(rowCount(table))
  if (!shot) return rows
  rows.sort((a, b) => shot[a] - shot[b])
  const first = shot[rows[0]] === 1 ? 1 : 0
  const wrong = rows.findIndex((row, i) => shot[row] !== first + i)
  if (wrong >= 0) {
    const found = shot[rows[wrong]]
    const fault =
      !Number.isInteger(found) || found < 0
        ? `has a shot numbered ${found}`
        : found < first + wrong
          ? `has two rows for shot ${found}`
          : `has no row for shot ${first + wrong}`
    throw new InputError(
      `${name} ${fault}.`,
      'Give one row for each shot, counted from 0 in the order taken. A weight of 0 drops a shot.',
    )
  }
  if (first === 1)
    notes.push(
      note('poses-from-one', `The shots of ${name} are counted from 1, so its first is shot 0.`),
    )
  return rows
}

/** The likeliest first. */
function countingsOf(scan: Scan, { columns }: PoseTable): Counting[] {
  const { profiles } = scan
  const shots = numberedShots(shotsOf(scan).ofProfile)
  const lines = linesOf(profiles)
  const skipped = skippedProfiles(scan)
  // A skipped line holds nothing, so any row will do for it.
  const firstAcquired = lines[Math.max(0, skipped.indexOf(0))]
  const acquired = numberedShots(lines.map((line, p) => (skipped[p] ? firstAcquired : line)))
  const ways: [string, Int32Array][] = [
    ['shot', shots],
    ['shot, which the slices share', withinSlice(scan, shots)],
    ['profile', lines],
    ['profile, which the slices share', withinSlice(scan, lines)],
    ['acquired profile', acquired],
  ]
  if (scan.frames > 1 && !columns.shot) ways.push(['frame', profiles.frame])
  return ways.map(([unit, ofProfile]) => ({
    unit,
    ofProfile,
    count: ofProfile.reduce((last, index) => Math.max(last, index), 0) + 1,
  }))
}

/** Numbers the keys afresh in each slice. */
function withinSlice({ slices, profiles }: Scan, keys: Int32Array): Int32Array {
  const numbers = range(slices).map(() => new Map<number, number>())
  return keys.map((key, p) => {
    const own = numbers[profiles.slice[p]]
    if (!own.has(key)) own.set(key, own.size)
    return own.get(key) ?? 0
  })
}

function misfit(scan: Scan, table: PoseTable, shots: number): InputError {
  const rows = rowCount(table)
  const has = `${table.name} has ${counted(rows, 'row')}`
  const byTime = table.columns.time_s
    ? 'To go by its times, pass --poses-offset 0.'
    : 'If its rows are evenly spaced in time, give their interval with --poses-dt S.'
  const remedies = ask('shotLength', table.columns.time_s ? 'posesOffset' : 'posesDt')
  if (scan.shots || rows > shots)
    return new InputError(
      `${has}, too ${rows < shots ? 'few' : 'many'} for the ${counted(shots, 'shot')} of ${scan.name}.`,
      `Give one row for each shot, or check --shot-length. ${byTime}`,
      remedies,
    )
  const skipped = skippedProfiles(scan)
  const acquired = new Set(linesOf(scan.profiles).filter((_, p) => !skipped[p])).size
  const shotLength = acquired / scan.slices / rows
  const fits = Number.isInteger(shotLength)
  return new InputError(
    `${has}, too few for the ${counted(acquired, 'profile')} of ${scan.name}, which does not say how they form shots.`,
    `Give the profiles in one shot with --shot-length ${fits ? shotLength : 'N'}, and --order if they are not stored in the order taken; or give one row for each profile. ${byTime}`,
    [
      ...(fits ? [change(`Shots of ${shotLength} profiles`, { shotLength })] : []),
      ...remedies,
      ...ask('order'),
    ],
  )
}
