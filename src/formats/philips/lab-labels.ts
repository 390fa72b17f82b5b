// The 64-byte labels of a Philips .lab, each with the place of its payload in the .raw.
import { readBytes, viewOf, type ByteSource } from '../../scan/files.ts'
import { checkBytes } from '../../scan/limits.ts'
import { damaged } from '../damaged.ts'
import type { ScannerLabels } from './readouts.ts'

export const CONTROL = {
  image: 0,
  epiReference: 3,
  end: 8,
  cancel: 9,
  clock: 13,
  noise: 16,
  navigator: 19,
  rejected: 25,
  start: 29,
  trajectory: 31,
}

export interface Label extends ScannerLabels {
  /** −1 for a label that is not a standard one. */
  control: number
  offset: number
  storedBytes: number
  isPacked: boolean
  format: number
  normalisation: number
  quarterTurns: number
  gainIndex: number
  /** As an unsigned number. */
  randomPhase: number
  clockMs: number
  /** Set on a receiver's non-linearity table. */
  tableChannel?: number
}

export interface Labels {
  labels: Label[]
  /** False if the label that ends the scan is missing. */
  isWhole: boolean
}

const LABEL_BYTES = 64
const RAW_HEADER_BYTES = 512
const [STANDARD, NON_LINEARITY] = [0x7f01, 0x7f05]
const BYTES_PER_SAMPLE: Record<number, number | undefined> = { 0: 4, 4: 8, 6: 8 }
const OLD_NORMALISATION = 10000

export function looksLikeLab(head: Uint8Array): boolean {
  const isLabel = (at: number): boolean =>
    head[at + 15] === 0x7f && head[at + 14] >= 1 && head[at + 14] <= 15
  return [0, 1, 2].every((label) => isLabel(label * LABEL_BYTES))
}

/** Stops at the label that ends the scan: stale ones follow it. `ky` and `kz` count from their minimum. */
export function parseLabels(source: ByteSource, channels: number): Labels {
  checkBytes(source.name, source.size)
  const view = viewOf(readBytes(source))
  const labels: Label[] = []
  for (let at = 0, offset = RAW_HEADER_BYTES; at + LABEL_BYTES <= source.size; at += LABEL_BYTES) {
    if (view.getUint8(at + 15) !== STANDARD >> 8)
      throw damaged(source.name, `its label ${labels.length} is of no known type`)
    const label = parseLabel(view, at, offset, channels)
    if (label.control === CONTROL.end) return { labels, isWhole: true }
    const last =
      label.control === CONTROL.cancel
        ? labels.findLast(({ control }) => control === CONTROL.image)
        : undefined
    if (last) last.control = CONTROL.rejected
    labels.push(label)
    offset += label.storedBytes
  }
  return { labels, isWhole: false }
}

function parseLabel(view: DataView, at: number, offset: number, channels: number): Label {
  const byte = (field: number): number => view.getUint8(at + field)
  const word = (field: number): number => view.getUint16(at + field, true)
  const type = word(14)
  const format = type === STANDARD ? byte(21) : -1
  const isPacked = format === 4 || format === 6
  const dataBytes = view.getUint32(at, true)
  const normalisation = view.getFloat32(at + 8, true)
  return {
    control: type === STANDARD ? byte(16) : -1,
    offset,
    storedBytes: isPacked ? view.getUint32(at + 4, true) : dataBytes,
    isPacked,
    format,
    samples: dataBytes / channels / (BYTES_PER_SAMPLE[format] ?? NaN),
    // Older releases keep two small codes here, which as a float are next to nothing.
    normalisation:
      normalisation > 1e-10 && normalisation < 1e20 ? normalisation : OLD_NORMALISATION,
    quarterTurns: byte(18),
    reversed: byte(19) === 1,
    gainIndex: byte(20),
    mix: word(26),
    dyn: word(28),
    card: word(30),
    echo: word(32),
    loca: word(34),
    extr1: word(36),
    extr2: word(38),
    ky: word(42),
    kz: word(44),
    rf: word(48),
    grad: word(50),
    randomPhase: word(54),
    clockMs: view.getUint32(at + 56, true),
    tableChannel: type === NON_LINEARITY ? word(16) : undefined,
  }
}
