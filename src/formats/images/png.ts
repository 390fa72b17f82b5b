import { convertIndexedToRgb, decode } from 'fast-png'
import { viewOf } from '../../scan/files.ts'
import { checkMatrix } from '../../scan/limits.ts'
import { orDamaged } from '../damaged.ts'
import { InputError } from '../../scan/input-error.ts'
import { valuePerLevel, type ReferenceImage } from './reference-image.ts'

/** Grey levels, or the mean of the colours. */
export function readPng(name: string, bytes: Uint8Array): ReferenceImage {
  const png = orDamaged(name, 'it does not decode as a PNG', () => {
    checkMatrix(
      name,
      [16, 20].map((at) => viewOf(bytes).getUint32(at)),
    )
    const decoded = decode(bytes)
    if (decoded.palette)
      return { ...decoded, data: convertIndexedToRgb(decoded), channels: decoded.palette[0].length }
    if (decoded.depth < 8)
      throw new InputError(
        `${name} has ${decoded.depth} bits for each pixel.`,
        'Save it with 8 or 16.',
      )
    return decoded
  })
  const { width, height, channels, data } = png
  const perLevel = valuePerLevel(Object.values(png.text).join())
  const values = new Float32Array(width * height).map((_, i) => {
    const at = i * channels
    return perLevel * (channels < 3 ? data[at] : (data[at] + data[at + 1] + data[at + 2]) / 3)
  })
  return {
    name,
    format: 'png',
    image: { matrix: [width, height, 1], echoes: 1, frames: 1, coils: 1, complex: false, values },
    displayed: true,
    notes: [],
  }
}
