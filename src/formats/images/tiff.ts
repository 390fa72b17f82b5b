// Uncompressed grey TIFF, as Stillscan and ImageJ write it. Each page is a slice.
import { range } from '../../numerics/statistics.ts'
import { joinBytes, viewOf } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { decodeNumbers, isNumberType } from '../arrays/numbers.ts'
import { damaged, orDamaged } from '../damaged.ts'
import {
  stackPictures,
  valuePerLevel,
  type Picture,
  type ReferenceImage,
} from './reference-image.ts'

const TAG = {
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  description: 270,
  strips: 273,
  channels: 277,
  stripBytes: 279,
  kind: 339,
}
/** By the type of an entry: text, short and long. */
const VALUE_BYTES: Record<number, number | undefined> = { 2: 1, 3: 2, 4: 4 }

export function readTiff(name: string, bytes: Uint8Array): ReferenceImage {
  const littleEndian = bytes[0] === 0x49
  const view = viewOf(bytes)
  const pictures: Picture[] = []
  orDamaged(name, 'a TIFF directory runs past the end', () => {
    const seen = new Set<number>()
    let perLevel: number | undefined
    for (let at = view.getUint32(4, littleEndian); at > 0 && !seen.has(at);) {
      seen.add(at)
      const entries = range(view.getUint16(at, littleEndian)).map((i) => at + 2 + 12 * i)
      const values = (tag: number): number[] => {
        const entry = entries.find((start) => view.getUint16(start, littleEndian) === tag)
        const width = entry && VALUE_BYTES[view.getUint16(entry + 2, littleEndian)]
        if (!entry || !width) return []
        const size = width * view.getUint32(entry + 4, littleEndian)
        const start = size <= 4 ? entry + 8 : view.getUint32(entry + 8, littleEndian)
        return Array.from(
          decodeNumbers(
            bytes.subarray(start, start + size),
            width === 1 ? 'u1' : width === 2 ? 'u2' : 'u4',
            littleEndian,
          ),
        )
      }
      perLevel ??= valuePerLevel(new TextDecoder().decode(Uint8Array.from(values(TAG.description))))
      pictures.push({
        ...pageOf(name, bytes, values, littleEndian, perLevel),
        order: pictures.length,
      })
      at = view.getUint32(at + 2 + 12 * entries.length, littleEndian)
    }
  })
  if (pictures.length === 0) throw damaged(name, 'it has no pages')
  return stackPictures(name, 'tiff', pictures)
}

function pageOf(
  name: string,
  bytes: Uint8Array,
  values: (tag: number) => number[],
  littleEndian: boolean,
  perLevel: number,
): Omit<Picture, 'order'> {
  const [[width = 0], [height = 0], [bits = 1], [compression = 1], [channels = 1], [kind = 1]] = [
    TAG.width,
    TAG.height,
    TAG.bits,
    TAG.compression,
    TAG.channels,
    TAG.kind,
  ].map(values)
  const type = `${'uif'[kind - 1]}${bits / 8}`
  if (compression !== 1 || channels !== 1 || !isNumberType(type))
    throw new InputError(
      `${name} is a compressed or colour TIFF.`,
      'Save it uncompressed and grey, or as PNG.',
    )
  const lengths = values(TAG.stripBytes)
  const strips = values(TAG.strips).map((start, i) => bytes.subarray(start, start + lengths[i]))
  const size = (width * height * bits) / 8
  const stored = strips.reduce((total, { length }) => total + length, 0)
  if (size === 0 || stored < size || stored > bytes.length)
    throw damaged(name, 'its pixels run past the end')
  return {
    width,
    height,
    isMagnitude: true,
    echo: 0,
    values: () =>
      decodeNumbers(joinBytes(strips).subarray(0, size), type, littleEndian).map(
        (level) => level * perLevel,
      ),
  }
}
