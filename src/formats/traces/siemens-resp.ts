// Siemens PMU logs (.resp): four integers, then samples and marks on one line, then a footer.
import { InputError } from '../../scan/input-error.ts'
import { note, rounded, warning, type Note } from '../../scan/notes.ts'
import type { Recording } from './recording.ts'

const HEADER_VALUES = 4
const MARK = { first: 5000, textStart: '5002', end: '5003', textEnd: '6002' }
const USUAL_HZ = 50
const RATES_HZ = [USUAL_HZ, 100, 200, 400]
const DAY_MS = 86_400_000

export function isSiemensLog(name: string, text: string): boolean {
  return (
    /^\s*(\d+ +){4}\d/.test(text) &&
    (/\.resp$/i.test(name) || /LogStartM(DH|PCU)Time|\s5003\s+ECG/.test(text.slice(-4096)))
  )
}

export function readSiemensLog(file: string, text: string): Recording {
  const words = text.trim().split(/\s+/)
  const values: number[] = []
  const notes: Note[] = []
  let at = HEADER_VALUES
  for (; at < words.length && words[at] !== MARK.end; at++) {
    if (words[at] === MARK.textStart) at = (words.indexOf(MARK.textEnd, at) + 1 || words.length) - 1
    else if (!/^-?\d{1,9}$/.test(words[at]))
      throw new InputError(
        `${file} has text among its samples, after ${values.length} of them.`,
        'Copy it again.',
      )
    else if (Number(words[at]) < MARK.first) values.push(Number(words[at]))
  }
  if (at >= words.length)
    throw new InputError(
      `${file} stops before the mark ${MARK.end} that ends its samples. The copy may have been cut short.`,
      'Copy it again.',
    )
  const loggedHz = loggedRateHz(text, values.length)
  const rateHz =
    loggedHz === undefined
      ? USUAL_HZ
      : (RATES_HZ.find((rate) => Math.abs(loggedHz / rate - 1) < 0.03) ?? loggedHz)
  if (rateHz !== USUAL_HZ)
    notes.push(
      (RATES_HZ.includes(rateHz) ? note : warning)(
        'trace-rate',
        `By its start and stop times, ${file} was recorded at ${rounded(rateHz, 4)} Hz and not the usual ${USUAL_HZ}. --trace-dt overrides this.`,
        { values: { rateHz } },
      ),
    )
  return {
    names: ['resp'],
    columns: [values],
    notes,
    stepS: 1 / rateHz,
    stepCaveat:
      loggedHz === undefined
        ? `${file} has no start and stop times, so it is read at the usual ${USUAL_HZ} Hz. --trace-dt overrides this.`
        : undefined,
    isPhysiology: true,
  }
}

/** The times are milliseconds since midnight. */
function loggedRateHz(text: string, samples: number): number | undefined {
  const timeMs = (key: string): number =>
    Number(new RegExp(`${key}Time:\\s*(\\d{1,9})`).exec(text)?.[1])
  const spanMs = ['MDH', 'MPCU']
    .map((clock) => (timeMs(`LogStop${clock}`) - timeMs(`LogStart${clock}`) + DAY_MS) % DAY_MS)
    .find((span) => span > 0)
  return spanMs && samples > 0 ? (1000 * samples) / spanMs : undefined
}
