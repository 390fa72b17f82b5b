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
export type NumberType = keyof typeof ARRAY_TYPES

export function isNumberType(code: string): code is NumberType {
  return Object.hasOwn(ARRAY_TYPES, code)
}

export function bytesPerNumber(type: NumberType): number {
  return ARRAY_TYPES[type].BYTES_PER_ELEMENT
}

/** May return a view of `bytes`. */
export function decodeNumbers(
  bytes: Uint8Array,
  type: NumberType,
  littleEndian: boolean,
): Float32Array | Float64Array {
  const width = bytesPerNumber(type)
  const count = Math.floor(bytes.length / width)
  const native = littleEndian && bytes.byteOffset % width === 0 ? bytes : new Uint8Array(bytes)
  if (!littleEndian) {
    for (let i = 0; i < count * width; i++) native[i] = bytes[i ^ (width - 1)]
  }
  const numbers = new ARRAY_TYPES[type](native.buffer as ArrayBuffer, native.byteOffset, count)
  if (numbers instanceof Float32Array || numbers instanceof Float64Array) return numbers
  if (numbers instanceof BigInt64Array || numbers instanceof BigUint64Array)
    return Float64Array.from(numbers, Number)
  return new Float64Array(numbers)
}
