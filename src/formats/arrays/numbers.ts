import { viewOf } from '../../scan/files.ts'

const ARRAY_TYPES = {
  i1: Int8Array,
  u1: Uint8Array,
  i2: Int16Array,
  u2: Uint16Array,
  i4: Int32Array,
  u4: Uint32Array,
  i8: BigInt64Array,
  u8: BigUint64Array,
  f4: Float32Array,
  f8: Float64Array,
}

/** NumPy's code for a type: signed, unsigned or float, and its bytes. */
export type NumberType = keyof typeof ARRAY_TYPES | 'f2' | 'f16'
export type Numbers = Float32Array | Float64Array

export function isNumberType(code: string): code is NumberType {
  return Object.hasOwn(ARRAY_TYPES, code) || code === 'f2' || code === 'f16'
}

export function bytesPerNumber(type: NumberType): number {
  return Number(type.slice(1))
}

/** May return a view of `bytes`. */
export function decodeNumbers(bytes: Uint8Array, type: NumberType, littleEndian: boolean): Numbers {
  const width = bytesPerNumber(type)
  const count = Math.floor(bytes.length / width)
  const native = littleEndian && bytes.byteOffset % width === 0 ? bytes : new Uint8Array(bytes)
  if (!littleEndian) {
    for (let at = 0; at < count * width; at += width)
      for (let i = 0; i < width; i++) native[at + i] = bytes[at + width - 1 - i]
  }
  const view = viewOf(native)
  if (type === 'f2')
    return new Float32Array(count).map((_, i) => halfFloat(view.getUint16(2 * i, true)))
  if (type === 'f16') return new Float64Array(count).map((_, i) => longDouble(view, 16 * i))
  const numbers = new ARRAY_TYPES[type](native.buffer as ArrayBuffer, native.byteOffset, count)
  if (numbers instanceof Float32Array || numbers instanceof Float64Array) return numbers
  if (numbers instanceof BigInt64Array || numbers instanceof BigUint64Array)
    return Float64Array.from(numbers, Number)
  return width <= 2 ? new Float32Array(numbers) : new Float64Array(numbers)
}

function halfFloat(bits: number): number {
  const exponent = (bits >> 10) & 31
  const fraction = (bits & 1023) / 1024
  const size =
    exponent === 31
      ? NaN
      : exponent === 0
        ? fraction * 2 ** -14
        : (1 + fraction) * 2 ** (exponent - 15)
  return bits & 0x8000 ? -size : size
}

/** The x86 extended format, padded to 16 bytes. */
function longDouble(view: DataView, at: number): number {
  const top = view.getUint16(at + 8, true)
  const size = (Number(view.getBigUint64(at, true)) / 2 ** 63) * 2 ** ((top & 0x7fff) - 16383)
  return top & 0x8000 ? -size : size
}

export function interleave(re: Numbers, im: Numbers): Numbers {
  const isSingle = re instanceof Float32Array && im instanceof Float32Array
  const values = isSingle ? new Float32Array(2 * re.length) : new Float64Array(2 * re.length)
  for (let i = 0; i < re.length; i++) {
    values[2 * i] = re[i]
    values[2 * i + 1] = im[i]
  }
  return values
}
