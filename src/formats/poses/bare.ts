// The tables of FSL, SPM and AFNI, which are six columns without a header.
import { InputError } from '../../scan/input-error.ts'
import { counted, note } from '../../scan/notes.ts'
import {
  bareTable,
  FORMAT_TITLES,
  isBareFormat,
  type BareFormat,
  type PoseFormat,
} from '../../scan/pose-table.ts'
import { change } from '../../scan/remedy.ts'
import { counts } from '../traces/clock.ts'
import { checkFilled, type PoseReading, type Sheet } from './sheet.ts'

const FORMATS: { format: BareFormat; named: RegExp; layout: string }[] = [
  {
    format: 'fsl',
    named: /\.par$|mcflirt|(?<![a-z])(fsl|mcf)(?![a-z])/i,
    layout: 'three turns in radians, then three shifts in mm',
  },
  {
    format: 'spm',
    named: /^rp_|(?<![a-z])spm(?![a-z])/i,
    layout: 'three shifts in mm, then three turns in radians',
  },
  {
    format: 'afni',
    named: /\.1d$|dfile|volreg|afni/i,
    layout: 'roll, pitch and yaw in degrees, then dS, dL and dP in mm',
  },
]

/** A head that turns by 1 rad moves by some 50 mm, so radians are far smaller than their shifts. */
const LEAST_MM_PER_RAD = 10
/** No head turns so far in a coil. */
const MOST_RAD = 0.7

export function barePoses(file: string, sheet: Sheet, asked?: PoseFormat): PoseReading {
  // 3dvolreg's -dfile has the volume's number first, and two residuals last.
  const isDfile = sheet.columns.length === 9 && counts(sheet.columns[0])
  const six = isDfile ? sheet.columns.slice(1, 7) : sheet.columns
  if (six.length !== 6 || (asked && !isBareFormat(asked)))
    throw new InputError(
      `${file} has ${counted(sheet.columns.length, 'column')} and no header that names them.`,
      'Add a first line such as shot,rotation_deg,dx_px,dy_px. Only the six columns of FSL, SPM and AFNI need none.',
    )
  six.forEach((values, i) => checkFilled(file, sheet, `column ${i + Number(isDfile)}`, values))
  if (asked) return { table: bareTable(file, asked, six), notes: [] }
  const [{ format, layout }, evidence] = isDfile ? [FORMATS[2], 'columns'] : recognise(file, six)
  const text = `By its ${evidence}, ${file} is read as the table of ${FORMAT_TITLES[format]}: ${layout}. --poses-format overrides this.`
  return {
    table: bareTable(file, format, six),
    notes: [note('poses-format', text, { values: { format, evidence } })],
  }
}

function recognise(file: string, six: number[][]): [(typeof FORMATS)[number], evidence: string] {
  const [front, back] = [six.slice(0, 3), six.slice(3)].map((columns) =>
    columns.flat().reduce((largest, value) => Math.max(largest, Math.abs(value)), 0),
  )
  const areRadians = (turn: number, shift: number): boolean =>
    turn > 0 && turn < MOST_RAD && shift > LEAST_MM_PER_RAD * turn
  const byValues = areRadians(front, back) ? 'fsl' : areRadians(back, front) ? 'spm' : undefined
  const isPossible = { fsl: front < MOST_RAD, spm: back < MOST_RAD, afni: true }
  const byName = FORMATS.filter(({ named }) => named.test(file))
  const fitting = (byName.length > 0 ? byName : FORMATS).filter(({ format }) =>
    byValues ? format === byValues : isPossible[format] && byName.length > 0,
  )
  if (fitting.length === 1) return [fitting[0], byName.length > 0 ? 'name' : 'values']
  throw new InputError(
    `${file} has six columns without a header, and its name and values do not settle which program wrote them.`,
    `Pass --poses-format with one of: ${FORMATS.map(({ format, layout }) => `${format} (${layout})`).join('; ')}.`,
    FORMATS.map(({ format }) =>
      change(`Read as ${FORMAT_TITLES[format]}`, { posesFormat: format }),
    ),
  )
}
