// The text exports of LabChart and AcqKnowledge, which list their channels above the numbers.
import { InputError } from '../../scan/input-error.ts'
import { counted } from '../../scan/notes.ts'
import type { Recording } from './recording.ts'
import { parseTable } from './text-table.ts'

interface Preamble {
  /** With the unit in brackets, where there is one. */
  titles: string[]
  stepS: number
  /** Of a column of times before the channels. */
  timeName: string
  /** The text with every other line blank, so that an error still names the right one. */
  rows: string
}

const HEAD_CHARACTERS = 8192
const LABCHART_LINE = /^[A-Za-z]+=.*/gm
const ACQKNOWLEDGE = /^([\d.,]+) msec(?:\/sample)?\s+(\d{1,3}) channels?[ \t]*$/m

/** Undefined for any other text. */
export function readTitledChannels(file: string, text: string): Recording | undefined {
  const preamble = labChart(text) ?? acqKnowledge(text)
  if (!preamble) return undefined
  const { titles, stepS, timeName, rows } = preamble
  const { names, columns, notes } = parseTable(file, rows)
  const before = columns.length - titles.length
  if (before < 0 || before > 2)
    throw new InputError(
      `${file} has ${counted(columns.length, 'column')}, and titles for ${counted(titles.length, 'channel')}.`,
      'Export it again, with the same channels in every block.',
    )
  // LabChart can write a date as well as a time, in either order.
  const clocks = columns.slice(0, before).map((_, i) => names.at(i) || timeName)
  return {
    names: [...clocks, ...titles],
    columns,
    notes,
    stepS: before === 0 && stepS > 0 ? stepS : undefined,
    isPhysiology: true,
  }
}

function labChart(text: string): Preamble | undefined {
  const head = text.slice(0, HEAD_CHARACTERS)
  const cellsOf = (key: string): string[] | undefined =>
    new RegExp(`^${key}=(.*)`, 'm')
      .exec(head)?.[1]
      .trim()
      .split(/ *\t */)
  const titles = cellsOf('ChannelTitle')
  if (!titles) return undefined
  const [step = '', stepUnit] = cellsOf('Interval')?.[0].split(' ') ?? []
  const units = cellsOf('UnitName') ?? []
  return {
    titles: titles.map((title, i) => titled(title, units.at(i))),
    stepS: numberOf(step) * (stepUnit === 'ms' ? 1e-3 : 1),
    timeName: 'time (s)',
    rows: text.replace(LABCHART_LINE, '').replace(/\t#.*/g, ''),
  }
}

/** After the count come a title and a unit for each channel, the columns' names, and their lengths. */
function acqKnowledge(text: string): Preamble | undefined {
  const found = ACQKNOWLEDGE.exec(text.slice(0, HEAD_CHARACTERS))
  if (!found) return undefined
  const linesOf = (part: string): string[] => part.split(/\r\n|\r|\n/)
  const lines = linesOf(text)
  const first = linesOf(text.slice(0, found.index + found[0].length)).length
  const listed = lines.slice(first, first + 2 * Number(found[2]))
  const named = first + listed.length
  const start = named + (/CH\d/.test(lines.at(named) ?? '') ? 2 : 0)
  const timeUnit = /^(milli|micro)?sec|^min/i.exec(lines.at(named) ?? '')?.[0] ?? 's'
  return {
    titles: listed.flatMap((title, i) => (i % 2 ? [] : titled(title, listed.at(i + 1)))),
    stepS: numberOf(found[1]) / 1000,
    timeName: `time (${timeUnit.toLowerCase()})`,
    rows: lines.fill('', 0, start).join('\n'),
  }
}

function titled(title: string, unit = ''): string {
  return /^\s*\*?\s*$/.test(unit) ? title.trim() : `${title.trim()} (${unit.trim()})`
}

function numberOf(word: string): number {
  return Number(word.replace(',', '.'))
}
