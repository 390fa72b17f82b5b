// Finds the samples that belong to a .list.
import { sum } from '../../numerics/statistics.ts'
import {
  bytesOf,
  extensionOf,
  partnersOf,
  withoutExtension,
  type ByteSource,
  type Files,
} from '../../scan/files.ts'
import { byteSize } from '../../scan/notes.ts'
import { refuseKnownOthers } from '../other-files.ts'
import type { ListText } from './list-text.ts'

export const DATA_EXTENSIONS = ['.data', '.dat', '.raw']
export const PADDING_BYTES = 512

export function describedBytes({ runs, offsets }: ListText): number {
  let end = 0
  for (const { firstRow, rows, samples } of runs)
    end = Math.max(end, offsets[firstRow + rows - 1] + 8 * samples)
  return end
}

export function findData(listPath: string, needed: number, files: Files): ByteSource | undefined {
  const candidates = partnersOf(files, listPath, DATA_EXTENSIONS).map((path) => files.open(path))
  const fitting = candidates.find(({ size }) => size >= needed && size < needed + PADDING_BYTES)
  if (fitting) return fitting
  // A .raw of another size beside a .lab is that one's partner, and holds integers.
  const hasLab = partnersOf(files, listPath, ['.lab']).length > 0
  const found = candidates.find(({ path }) => extensionOf(path) !== '.raw' || !hasLab)
  if (found) refuseKnownOthers(found)
  return found
}

export function missingData({ name }: ListText, needed: number): string {
  return `${withoutExtension(name)}.data is missing. ${name} only describes the scan; its ${byteSize(needed)} of samples are in the .data.`
}

/** Undefined if the .data does not hold them all. */
export function readVector(
  data: ByteSource,
  offset: number,
  samples: number,
): Float32Array | undefined {
  if (!(
    Number.isInteger(samples) &&
    samples > 0 &&
    offset >= 0 &&
    offset + 8 * samples <= data.size
  ))
    return undefined
  const values = new Float32Array(2 * samples)
  data.readInto(bytesOf(values), offset)
  return Number.isFinite(sum(values)) ? values : undefined
}
