import { confoundMeaningOf, meaningOf, plainName } from '../../src/formats/poses/column-names.ts'
import { readSheet, type Sheet } from '../../src/formats/poses/sheet.ts'
import { identify } from '../../src/formats/identify.ts'
import { counts, findClock } from '../../src/formats/traces/clock.ts'
import type { Files } from '../../src/scan/files.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { MM_COLUMNS, PX_COLUMNS, TURN_COLUMNS } from '../../src/scan/pose-table.ts'

const SURE_SIGNS: string[] = ['shot', ...TURN_COLUMNS, ...PX_COLUMNS]

/** Tells a table of poses from a breathing trace, and from any other file, by its columns. */
export async function holdsPoses(path: string, files: Files): Promise<boolean> {
  try {
    if (![undefined, 'xlsx'].includes(identify(files.open(path)))) return false
    const sheet = await readSheet(path, files)
    return sheet.names.length > 0 ? namesPoses(sheet) : isBareTable(sheet)
  } catch (error) {
    if (error instanceof InputError) return false
    throw error
  }
}

/** A marker's position, such as `z_mm`, is as likely a trace. Stillscan's own `dz_mm` is not. */
function namesPoses(sheet: Sheet): boolean {
  return sheet.names.map(plainName).some((name) => {
    const [column = ''] = meaningOf(name) ?? confoundMeaningOf(name) ?? []
    return SURE_SIGNS.includes(column) || MM_COLUMNS.some((own) => own === name)
  })
}

/** Six columns with no clock among them, or the nine of AFNI's `3dvolreg -dfile`. */
function isBareTable(sheet: Sheet): boolean {
  const { columns } = sheet
  return columns.length === 6
    ? findClock(sheet) === undefined
    : columns.length === 9 && counts(columns[0])
}
