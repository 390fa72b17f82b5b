// HDF5 datatypes, as the file format's datatype message describes them.
import { sum } from '../../numerics/statistics.ts'

export interface Datatype {
  bytes: number
  message: number[]
  /** Writes a value at `at`. What is left out stays 0. */
  write(view: DataView, at: number, value: unknown): void
}

/** Where the values of a variable-length field lie: an object in a global heap. */
export interface HeapReference {
  count: number
  heapAddress: number
  index: number
}

const CLASS = { integer: 0x10, float: 0x11, variable: 0x19, compound: 0x26, array: 0x2a }

/** A whole number as `width` little-endian bytes. −1 is HDF5's undefined address. */
export function littleEndian(width: number, value: number): number[] {
  return Array.from({ length: width }, (_, i) =>
    value < 0 ? 0xff : Math.floor(value / 256 ** i) % 256,
  )
}

export function paddedTo8(bytes: number[]): number[] {
  return [...bytes, ...littleEndian(-bytes.length & 7, 0)]
}

function datatype(
  kind: number,
  bits: number,
  bytes: number,
  properties: number[],
  write: Datatype['write'],
): Datatype {
  return {
    bytes,
    message: [kind, ...littleEndian(3, bits), ...littleEndian(4, bytes), ...properties],
    write,
  }
}

/** Only values from 0 up are written. */
export function integer(bytes: number, signed = false): Datatype {
  return datatype(CLASS.integer, signed ? 8 : 0, bytes, [0, 0, 8 * bytes, 0], (view, at, value) => {
    for (let i = 0, rest = Number(value); i < bytes && rest > 0; i++, rest = Math.floor(rest / 256))
      view.setUint8(at + i, rest % 256)
  })
}

/** The sign is bit 31, the exponent 8 bits from 23 with a bias of 127, and the mantissa the 23 below. */
export const FLOAT32 = datatype(
  CLASS.float,
  0x1f20,
  4,
  [0, 0, 32, 0, 23, 8, 0, 23, 127, 0, 0, 0],
  (view, at, value) => view.setFloat32(at, Number(value), true),
)

export function arrayOf(base: Datatype, length: number): Datatype {
  return datatype(
    CLASS.array,
    0,
    length * base.bytes,
    [1, 0, 0, 0, ...littleEndian(4, length), 0, 0, 0, 0, ...base.message],
    (view, at, values) =>
      (values as unknown[]).forEach((value, i) => base.write(view, at + i * base.bytes, value)),
  )
}

export function sequenceOf(base: Datatype, isText = false): Datatype {
  return datatype(CLASS.variable, Number(isText), 16, base.message, (view, at, value) => {
    const { count, heapAddress, index } = value as HeapReference
    view.setUint32(at, count, true)
    view.setBigUint64(at + 4, BigInt(heapAddress), true)
    view.setUint32(at + 12, index, true)
  })
}

export function compound(fields: Record<string, Datatype>): Datatype {
  const members = Object.entries(fields).map(([name, type], i, all) => ({
    name,
    type,
    offset: sum(all.slice(0, i).map(([, earlier]) => earlier.bytes)),
  }))
  const properties = members.flatMap(({ name, type, offset }) => [
    ...paddedTo8([...new TextEncoder().encode(name), 0]),
    ...littleEndian(4, offset),
    ...type.message,
  ])
  return datatype(
    CLASS.compound,
    members.length,
    sum(members.map(({ type }) => type.bytes)),
    properties,
    (view, at, record) => {
      for (const { name, type, offset } of members) {
        const value = (record as Record<string, unknown>)[name]
        if (value !== undefined) type.write(view, at + offset, value)
      }
    },
  )
}
