// Finds the samples that belong to a .list, and checks that they are all there.
import {
  extensionOf,
  partnersOf,
  withoutExtension,
  type ByteSource,
  type Files,
} from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { byteSize, counted, grouped } from '../../scan/notes.ts'
import type { ListText } from './list-text.ts'

export const DATA_EXTENSIONS = ['.data', '.dat', '.raw']
const PADDING_BYTES = 512

export function describedBytes({ rows }: ListText): number {
  let end = 0
  for (let row = 0; row < rows.count; row++) end = Math.max(end, rows.offset[row] + rows.size[row])
  return end
}

export function findData(list: ListText, listPath: string, files: Files): ByteSource {
  const needed = describedBytes(list)
  const candidates = partnersOf(files, listPath, DATA_EXTENSIONS).map((path) => files.open(path))
  const fitting = candidates.find(({ size }) => size >= needed && size < needed + PADDING_BYTES)
  // A .raw of another size is the partner of a .lab, and holds packed integers.
  const found = fitting ?? candidates.find(({ path }) => extensionOf(path) !== '.raw')
  if (found) return found
  const misfit = candidates.map(
    ({ name, size }) =>
      ` ${name} is ${byteSize(size)}, so it is cut short or belongs to another export.`,
  )
  throw new InputError(
    `${withoutExtension(list.name)}.data is missing. ${list.name} only describes the scan; its ${byteSize(needed)} of samples are in the .data.${misfit.join('')}`,
    'Copy the .data from the scanner into the same folder.',
  )
}

export function shortDataError(
  list: ListText,
  data: ByteSource,
  completeProfiles: number,
): InputError {
  const sizes = [data.size, describedBytes(list)]
  const [actual, needed] = sizes.map(
    byteSize(sizes[0]) === byteSize(sizes[1]) ? (size) => `${grouped(size)} bytes` : byteSize,
  )
  const partial =
    completeProfiles > 0
      ? `, or pass --allow-partial to use the ${counted(completeProfiles, 'complete profile')}`
      : ''
  return new InputError(
    `${data.name} is ${actual}, but ${list.name} describes ${needed}. The copy may have been cut short.`,
    `Copy it again${partial}.`,
  )
}

export function isLongerThanDescribed(list: ListText, data: ByteSource): boolean {
  return data.size >= describedBytes(list) + PADDING_BYTES
}
