// The stored values of a DICOM file's frames, plain or compressed.
import type { DataSet } from 'dicom-parser'
import { range } from '../../../numerics/statistics.ts'
import { joinBytes } from '../../../scan/files.ts'
import { InputError } from '../../../scan/input-error.ts'
import { decodeNumbers, isNumberType } from '../../arrays/numbers.ts'
import { damaged, orDamaged } from '../../damaged.ts'
import { endsImage } from './jpeg-stream.ts'
import { TAG } from './tags.ts'

export interface Frame {
  width: number
  height: number
  values(): Float64Array
}

/** From one frame's bytes to its pixels, little-endian. Throws if they are not of this size. */
export type Decoder = (packed: Uint8Array, width: number, height: number) => Uint8Array

const BIG_ENDIAN = '1.2.840.10008.1.2.2'

export function framesOf(file: string, set: DataSet, decoder?: Decoder): Frame[] {
  const [width = 0, height = 0, bits = 0, storedBits = bits, signed, channels = 1] = [
    TAG.columns,
    TAG.rows,
    TAG.bits,
    TAG.storedBits,
    TAG.signed,
    TAG.channels,
  ].map((tag) => set.uint16(tag))
  const type = `${signed ? 'i' : 'u'}${bits / 8}`
  if (!isNumberType(type) || channels !== 1)
    throw new InputError(
      `${file} is in colour, or has pixels of ${bits} bits.`,
      'Give the grey images that the scanner reconstructed.',
    )
  const count = set.intString(TAG.frames) || 1
  const size = (width * height * bits) / 8
  const framed = (values: () => Float64Array): Frame => ({ width, height, values })
  if (!(size > 0 && count > 0)) throw damaged(file, 'its image has no size')
  if (decoder)
    return packedFrames(file, set, count).map((packed) =>
      framed(() =>
        orDamaged(file, 'its pixels do not unpack', () =>
          levelsOf(decoder(packed, width, height), width * height, signed ? storedBits : undefined),
        ),
      ),
    )
  const { dataOffset: start, encapsulatedPixelData } = set.elements[TAG.pixels]
  if (encapsulatedPixelData || start + count * size > set.byteArray.length)
    throw damaged(file, 'its pixels run past the end')
  const littleEndian = set.string(TAG.syntax) !== BIG_ENDIAN
  return range(count).map((n) =>
    framed(() =>
      Float64Array.from(
        decodeNumbers(
          set.byteArray.subarray(start + n * size, start + (n + 1) * size),
          type,
          littleEndian,
        ),
      ),
    ),
  )
}

/** A frame may be cut into several fragments, and the table of their offsets may be empty. */
function packedFrames(file: string, set: DataSet, count: number): Uint8Array[] {
  const fragments = (set.elements[TAG.pixels].fragments ?? []).map(({ position, length }) =>
    set.byteArray.subarray(position, position + length),
  )
  if (fragments.length === count) return fragments
  const ends = fragments.flatMap((bytes, n) => (endsImage(bytes) ? n + 1 : []))
  if (ends.length !== count)
    throw damaged(file, `it holds ${ends.length} of its ${count} compressed frames`)
  return ends.map((end, n) => joinBytes(fragments.slice(n > 0 ? ends[n - 1] : 0, end)))
}

/** JPEG knows no sign, so it is taken from the highest of the `signedBits`. */
function levelsOf(bytes: Uint8Array, pixels: number, signedBits?: number): Float64Array {
  const type = `u${bytes.length / pixels}`
  if (!isNumberType(type)) throw new RangeError('The pixels are not whole.')
  const levels = Float64Array.from(decodeNumbers(bytes, type, true))
  if (signedBits === undefined) return levels
  const spare = 32 - Math.min(signedBits, (8 * bytes.length) / pixels)
  return levels.map((level) => (level << spare) >> spare)
}
