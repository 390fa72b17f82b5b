// Philips SCANPHYSLOG: ECG, pulse, belt, gradients and marks, with no clock.
import { InputError } from '../../scan/input-error.ts'
import { warning, type Note } from '../../scan/notes.ts'
import { SPACES, splitCells, type Dialect } from './cells.ts'
import { isTimeName } from './clock.ts'
import { DIALECTS } from './dialect.ts'
import type { Recording } from './recording.ts'

const SCAN_STOP = 0x20
const WIRED_HZ = 500
const OWN_NAMES = ['v1raw', 'v2raw', 'ppu', 'resp', 'gx', 'gy', 'gz', 'mark']
const LINE_END = /\r\n|\r|\n/

/** The scanner writes the names in a comment. A log that was saved as a table has them as its header. */
function headerOf(text: string): { names: string[]; line: number; dialect: Dialect } | undefined {
  for (const [line, content] of text.slice(0, 4096).split(LINE_END).entries()) {
    const separator = /[,;|]/.exec(content)?.[0] ?? (/^\t|\t\t/.test(content) ? '\t' : SPACES)
    const dialect = { separator, decimalComma: false }
    const names = splitCells(content.replace(/^#/, ''), dialect).map((name) => name.toLowerCase())
    if (
      names.filter((name) => OWN_NAMES.includes(name)).length >= 4 &&
      (names.includes('v1raw') || names.includes('mark'))
    )
      return { names, line, dialect }
  }
  return undefined
}

export function isPhysLog(text: string): boolean {
  return headerOf(text) !== undefined
}

export function readPhysLog(file: string, text: string): Recording {
  const { names = [], line: header = 0, dialect = DIALECTS[0] } = headerOf(text) ?? {}
  const columns = names.map((): number[] => [])
  const lines = text.trimEnd().split(LINE_END)
  lines.forEach((line, i) => {
    if (i <= header || /^\s*(#|$)/.test(line)) return
    const cells = splitCells(line, dialect)
    const values = names.map((name, column) =>
      name.startsWith('mark')
        ? parseInt(cells[column], 16)
        : parseFloat(cells[column]?.replace(',', '.')),
    )
    if (values.every(Number.isFinite))
      values.forEach((value, column) => columns[column].push(value))
    else if (i < lines.length - 1)
      throw new InputError(
        `Line ${i + 1} of ${file} is not a row of a SCANPHYSLOG.`,
        'Copy the file again.',
      )
  })
  const notes: Note[] = []
  const column = (name: string): number[] => columns[names.indexOf(name)] ?? []
  const marked = column('mark').findLastIndex((mark) => (mark & SCAN_STOP) !== 0)
  const stop = marked >= 0 ? marked : columns[0].length - 1
  // The stop mark can be late, so the gradients' last activity is the better end.
  const active = Math.max(
    ...['gx', 'gy', 'gz'].map((name) =>
      column(name).findLastIndex((value, row) => value !== 0 && row <= stop),
    ),
  )
  if (marked < 0 && active < 0)
    notes.push(
      warning(
        'scan-end-unmarked',
        `${file} has no mark for the end of the scan, so its last row is taken as the end.`,
      ),
    )
  return {
    names,
    columns,
    notes,
    stepS: names.some(isTimeName) ? undefined : 1 / WIRED_HZ,
    stepCaveat: `${file} does not state its rate, so it is read at ${WIRED_HZ} Hz, as wired sensors record. For wireless ones (496 Hz), pass --trace-dt 0.00201613.`,
    scanEndRow: active >= 0 ? active : stop,
    breathing: names.includes('resp') ? names.indexOf('resp') : undefined,
    isPhysiology: true,
  }
}
