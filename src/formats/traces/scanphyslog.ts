// Philips SCANPHYSLOG: ECG, pulse, belt, gradients and marks, with no clock.
import { InputError } from '../../scan/input-error.ts'
import { warning, type Note } from '../../scan/notes.ts'
import type { Recording } from './recording.ts'

const HEADER = /^#[ \t]*(v1raw\s.*)/m
const SCAN_STOP = 0x20
const WIRED_HZ = 500

export function isPhysLog(text: string): boolean {
  return HEADER.test(text.slice(0, 4096))
}

export function readPhysLog(file: string, text: string): Recording {
  const names = HEADER.exec(text)?.[1].trim().split(/\s+/) ?? []
  const radices = names.map((name) => (name.startsWith('mark') ? 16 : 10))
  const columns = names.map((): number[] => [])
  const lines = text.trimEnd().split(/\r\n|\r|\n/)
  lines.forEach((line, i) => {
    const cells = line.trim().split(/\s+/)
    if (cells[0] === '' || cells[0].startsWith('#')) return
    const values = radices.map((radix, column) => parseInt(cells[column], radix))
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
    stepS: 1 / WIRED_HZ,
    stepCaveat: `${file} does not state its rate, so it is read at ${WIRED_HZ} Hz, as wired sensors record. For wireless ones (496 Hz), pass --trace-dt 0.00201613.`,
    scanEndRow: active >= 0 ? active : stop,
    breathing: names.includes('resp') ? names.indexOf('resp') : undefined,
    isPhysiology: true,
  }
}
