// The kinds of number in which scanners store their samples.
import { bytesOf, viewOf, type ByteSource } from './files.ts'

export interface NumberFormat {
  type: 'float32' | 'float64' | 'int16' | 'int32'
  bigEndian?: boolean
}

const TYPES = {
  float32: { bytes: 4, get: 'getFloat32' },
  float64: { bytes: 8, get: 'getFloat64' },
  int16: { bytes: 2, get: 'getInt16' },
  int32: { bytes: 4, get: 'getInt32' },
} as const

/** Of one complex sample. */
export function sampleBytes(format: NumberFormat | undefined): number {
  return 2 * TYPES[format?.type ?? 'float32'].bytes
}

/** True if the bytes can be used as they are. */
export function isPlainFloat(format: NumberFormat | undefined): boolean {
  return !format || (format.type === 'float32' && !format.bigEndian)
}

/** Returns what fills `values` with the numbers from `offset` on. */
export function numberReader(
  source: ByteSource,
  format: NumberFormat | undefined,
): (offset: number, values: Float32Array) => void {
  if (!format || isPlainFloat(format))
    return (offset, values) => source.readInto(bytesOf(values), offset)
  const { bytes, get } = TYPES[format.type]
  const isLittle = !format.bigEndian
  let buffer = new Uint8Array(0)
  return (offset, values) => {
    if (buffer.length !== bytes * values.length) buffer = new Uint8Array(bytes * values.length)
    source.readInto(buffer, offset)
    const view = viewOf(buffer)
    for (let i = 0; i < values.length; i++) values[i] = view[get](bytes * i, isLittle)
  }
}
