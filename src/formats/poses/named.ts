// Tables whose header names the columns: Stillscan's own, a tracker's and fMRIPrep's.
import { InputError } from '../../scan/input-error.ts'
import { note, warning, type Note } from '../../scan/notes.ts'
import {
  FORMAT_TITLES,
  isBareFormat,
  MM_COLUMNS,
  PX_COLUMNS,
  TURN_COLUMNS,
  type PoseColumn,
  type PoseFormat,
  type PoseTable,
} from '../../scan/pose-table.ts'
import { barePoses } from './bare.ts'
import { confoundMeaningOf, isOwnName, meaningOf, plainName } from './column-names.ts'
import { checkFilled, placeOf, type PoseReading, type Sheet } from './sheet.ts'

const POSE_PARTS: PoseColumn[] = [...TURN_COLUMNS, ...PX_COLUMNS, ...MM_COLUMNS]
/** The same shift in the other unit. */
const TWINS = new Map<PoseColumn, PoseColumn>(
  PX_COLUMNS.flatMap((px, axis) => [
    [px, MM_COLUMNS[axis]],
    [MM_COLUMNS[axis], px],
  ]),
)
/** `--motion-out` writes the breathing too, and pandas writes its index under no name. */
const PASSED_OVER = ['signal', '']
const NAMES_WANTED =
  'Name them shot or time_s, and any of rotation_x_deg, rotation_y_deg, rotation_deg, dx_px, dy_px, dz_px, dx_mm, dy_mm, dz_mm and weight. For a table of FSL, SPM or AFNI, pass --poses-format.'

export function namedPoses(file: string, sheet: Sheet, asked?: PoseFormat): PoseReading {
  const names = sheet.names.map(plainName)
  const isConfounds = names.filter(confoundMeaningOf).length === 6
  if (asked && isBareFormat(asked) && !isConfounds && !names.some(meaningOf))
    return barePoses(file, sheet, asked)
  const meanings = names.map(isConfounds ? confoundMeaningOf : meaningOf)
  const isFilled = (i: number): boolean => sheet.columns[i].some(Number.isFinite)
  const parts = names.filter((_, i) => POSE_PARTS.some((part) => part === meanings[i]?.[0]))
  const format =
    asked ?? (isConfounds ? 'fmriprep' : parts.every(isOwnName) ? 'stillscan' : 'tracker')
  const unknown = sheet.names
    .filter((_, i) => !meanings[i] && !PASSED_OVER.includes(names[i]) && isFilled(i))
    .map((name) => `"${name.slice(0, 40).replace(/\p{Cc}/gu, ' ')}"`)
  const listed = unknown.slice(0, 8).join(', ') + (unknown.length > 8 ? ' and more' : '')
  // Beside a whole pose, a further column cannot be a misspelt part of it.
  if (unknown.length > 0 && (format === 'stillscan' || parts.length < 6))
    throw new InputError(
      `${file} has columns that Stillscan does not know: ${listed}.`,
      NAMES_WANTED,
    )

  const columns: PoseTable['columns'] = {}
  meanings.forEach((meaning, i) => {
    if (!meaning) return
    const [column, factor] = meaning
    if (columns[column])
      throw new InputError(`${file} has two columns for ${column}.`, 'Remove one of them.')
    columns[column] = sheet.columns[i].map((value) => value * factor)
  })
  const table = { name: file, format, columns: withoutGaps(file, sheet, columns) }
  if (![...POSE_PARTS, 'weight'].some((column) => column in table.columns))
    throw new InputError(`${file} has no column with a turn, a shift or a weight.`, NAMES_WANTED)

  const notes: Note[] = []
  if (format !== 'stillscan' && !asked)
    notes.push(
      note(
        'poses-format',
        `${file} is read as the table of ${FORMAT_TITLES[format]}, from the columns ${parts.join(', ')}${isConfounds ? ' in mm and radians' : ''}. --poses-format overrides this.`,
        { values: { format } },
      ),
    )
  const empty = POSE_PARTS.filter(
    (part) =>
      part in columns && !(part in table.columns || (TWINS.get(part) ?? part) in table.columns),
  )
  if (empty.length > 0)
    notes.push(
      warning(
        'poses-empty-columns',
        `${file} has no number under ${empty.join(', ')}, so 0 is used.`,
      ),
    )
  if (unknown.length > 0 && !isConfounds)
    notes.push(note('poses-unused-columns', `The columns ${listed} of ${file} are not used.`))
  return { table, notes }
}

/** Drops the columns that are empty, or that another says in full. Any other gap is an error. */
function withoutGaps(
  file: string,
  sheet: Sheet,
  given: PoseTable['columns'],
): PoseTable['columns'] {
  const filled = (column: PoseColumn): number[] | undefined => {
    const values = given[column]
    if (!values?.some(Number.isFinite)) return undefined
    const isOptional = (row: number): boolean =>
      POSE_PARTS.includes(column) && given.weight?.[row] === 0
    return values.map((value, row) => (Number.isNaN(value) && isOptional(row) ? 0 : value))
  }
  const columns: PoseTable['columns'] = {}
  for (const column of Object.keys(given) as PoseColumn[]) {
    const [values, twin] = [filled(column), TWINS.get(column)]
    if (!values) continue
    if (twin && filled(twin)?.every(Number.isFinite) && !values.every(Number.isFinite)) continue
    checkFilled(file, sheet, column, values)
    columns[column] = values
  }
  const wrong = columns.weight?.findIndex((weight) => weight < 0 || weight > 1) ?? -1
  if (wrong >= 0)
    throw new InputError(
      `${placeOf(sheet, wrong)} of ${file} has a weight outside 0 to 1.`,
      'Give 1 to keep a shot, 0 to drop it, or a value between.',
    )
  return columns
}
