// DICOM Part 10 files in Explicit VR Little Endian.
import { bytesOf, joinBytes, viewOf } from '../../scan/files.ts'

type TextKind = 'CS' | 'DA' | 'DS' | 'IS' | 'LO' | 'LT' | 'PN' | 'SH' | 'ST' | 'TM' | 'UI' | 'UT'

/** Tags are written as 0xGGGGEEEE. An element without a value is present and empty. */
export type Element =
  | [tag: number, kind: TextKind, value?: string | number | readonly (string | number)[]]
  | [tag: number, kind: 'US' | 'UL' | 'FD', value: number]
  | [tag: number, kind: 'SQ', onlyItem: Element[]]
  | [tag: number, kind: 'OB' | 'OW', value: Uint8Array]

export const MR_IMAGE_STORAGE = '1.2.840.10008.5.1.4.1.1.4'
const EXPLICIT_LITTLE_ENDIAN = '1.2.840.10008.1.2.1'
const IMPLEMENTATION = '2.25.211406372839116510934127780461229834151'
/** The tag (FFFE,E000), as one little-endian word. */
const ITEM_START = 0xe000fffe
const LONGEST_DECIMAL = 16
const LONGEST_TEXT: Partial<Record<TextKind, number>> = { SH: 16, LO: 64, PN: 64, ST: 1024 }

export function encodeDicom(instanceUid: string, elements: Element[]): Uint8Array[] {
  const meta = joinBytes(
    encodeAll([
      [0x00020001, 'OB', Uint8Array.of(0, 1)],
      [0x00020002, 'UI', MR_IMAGE_STORAGE],
      [0x00020003, 'UI', instanceUid],
      [0x00020010, 'UI', EXPLICIT_LITTLE_ENDIAN],
      [0x00020012, 'UI', IMPLEMENTATION],
      [0x00020013, 'SH', 'STILLSCAN'],
    ]),
  )
  return [
    new Uint8Array(128),
    new TextEncoder().encode('DICM'),
    ...encodeAll([[0x00020000, 'UL', meta.length]]),
    meta,
    ...encodeAll(elements),
  ]
}

/** With as many digits as a decimal string has room for, up to ten. */
function decimalText(value: number, digits = 10): string {
  const text = String(Number(value.toPrecision(digits)))
  return text.length <= LONGEST_DECIMAL ? text : decimalText(value, digits - 1)
}

function encodeAll(elements: Element[]): Uint8Array[] {
  return elements
    .toSorted(([a], [b]) => a - b)
    .flatMap((element) => {
      const [tag, kind] = element
      const value = valueBytes(element)
      const isLong = ['OB', 'OW', 'SQ', 'UT'].includes(kind)
      const head = new Uint8Array(isLong ? 12 : 8)
      head.set(bytesOf(Uint16Array.of(tag >>> 16, tag)))
      head.set(new TextEncoder().encode(kind), 4)
      if (isLong) viewOf(head).setUint32(8, value.length, true)
      else viewOf(head).setUint16(6, value.length, true)
      return [head, value]
    })
}

function valueBytes(element: Element): Uint8Array {
  switch (element[1]) {
    case 'US':
      return bytesOf(Uint16Array.of(element[2]))
    case 'UL':
      return bytesOf(Uint32Array.of(element[2]))
    case 'FD':
      return bytesOf(Float64Array.of(element[2]))
    case 'SQ': {
      const item = joinBytes(encodeAll(element[2]))
      return joinBytes([bytesOf(Uint32Array.of(ITEM_START, item.length)), item])
    }
    case 'OB':
    case 'OW':
      return element[2]
    default: {
      const [, kind, value = []] = element
      const parts = [value].flat().map((part) => textOf(kind, part))
      const bytes = new TextEncoder().encode(parts.join('\\'))
      return bytes.length % 2 ? joinBytes([bytes, Uint8Array.of(kind === 'UI' ? 0 : 32)]) : bytes
    }
  }
}

/** A backslash would start a second value, and = a second spelling of a name. */
function textOf(kind: TextKind, value: string | number): string {
  if (typeof value === 'number') return decimalText(value)
  const longest = LONGEST_TEXT[kind]
  if (longest === undefined) return value
  const plain = value.replace(/\p{Cc}/gu, ' ').replaceAll('\\', '/')
  const letters = Array.from(kind === 'PN' ? plain.replaceAll('=', '＝') : plain).slice(0, longest)
  while (new TextEncoder().encode(letters.join('')).length > longest) letters.pop()
  return letters.join('')
}
