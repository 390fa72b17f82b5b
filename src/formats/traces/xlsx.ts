// A spreadsheet's sheets, as tables.
import { InputError } from '../../scan/input-error.ts'
import { note, type Note } from '../../scan/notes.ts'
import { unzipMembers } from '../inflate.ts'
import { attributeOf, elementsOf, textAt, unescapeXml, type XmlElement } from '../xml.ts'
import type { Recording } from './recording.ts'
import { parseTable } from './text-table.ts'

const MOST_COLUMNS = 256

export function readXlsx(file: string, bytes: Uint8Array): Recording {
  const { text, notes } = sheetText(file, bytes)
  const table = parseTable(file, text, { separator: '\t', decimalComma: false })
  return { ...table, notes: [...table.notes, ...notes], isSpreadsheet: true }
}

/** The sheet with the most rows, between tabs. Numbers that were typed as text count too. */
export function sheetText(file: string, bytes: Uint8Array): { text: string; notes: Note[] } {
  const members = unzipMembers(file, bytes, /^xl\/(sharedStrings|worksheets\/[^/]+)\.xml$/)
  const xmlOf = (name: string): string =>
    name in members ? new TextDecoder().decode(members[name]) : ''
  const strings = elementsOf(xmlOf('xl/sharedStrings.xml'), 'si').map(({ content }) =>
    textOf(content),
  )
  const sheets = Object.keys(members)
    .filter((name) => name.includes('worksheets'))
    .sort()
    .map((name) => elementsOf(xmlOf(name), 'row'))
    .filter((rows) => rows.length > 0)
  const rows = sheets.toSorted((a, b) => b.length - a.length).at(0)
  if (!rows)
    throw new InputError(
      `${file} has no sheet with anything in it.`,
      'Check that it is the right file.',
    )
  const lines = rows.map((row) => cellsOf(row, strings))
  const indent = lines.reduce(
    (least, cells) => Math.min(least, cells.findIndex(Boolean) >>> 0),
    MOST_COLUMNS,
  )
  return {
    text: lines.map((cells) => cells.slice(indent).join('\t')).join('\n'),
    notes:
      sheets.length > 1
        ? [
            note('longest-sheet', `${file} has ${sheets.length} sheets. The longest is read.`, {
              values: { sheets: sheets.length },
            }),
          ]
        : [],
  }
}

function textOf(xml: string): string {
  return unescapeXml(
    elementsOf(xml, 't')
      .map(({ content }) => content)
      .join(''),
  )
    .replace(/[\s"]+/g, ' ')
    .replace(/^( ?-?\d+),(\d+ ?)$/, '$1.$2')
}

function cellsOf(row: XmlElement, strings: string[]): string[] {
  const cells: string[] = []
  for (const cell of elementsOf(row.content, 'c')) {
    const letters = /^[A-Z]{1,3}/.exec(attributeOf(cell, 'r') ?? '')?.[0]
    const column = letters
      ? [...letters].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0) - 1
      : cells.length
    const [type, value] = [attributeOf(cell, 't'), textAt(cell.content, 'v')]
    if (column < MOST_COLUMNS)
      cells[column] =
        type === 's'
          ? strings[Number(value)]
          : type === 'inlineStr'
            ? textOf(cell.content)
            : type === 'e'
              ? ''
              : value
  }
  return cells
}
