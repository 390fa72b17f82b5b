import { zipSync } from 'fflate'
import { bytesOf, joinBytes, viewOf } from '../scan/files.ts'
import { checkShape, type NumericArray } from './array.ts'

const MAGIC = [0x93, ...new TextEncoder().encode('NUMPY'), 1, 0]
const ALIGNMENT = 64
/** The earliest date that a ZIP holds. A fixed one makes equal arrays equal files. */
const ZIP_EPOCH = '1980-01-02T00:00:00'

/** The chunks of a .npy file. The values are not copied. */
export function encodeNpy(array: NumericArray): Uint8Array[] {
  checkShape(array)
  return [headerOf(typeCode(array), array.shape), bytesOf(array.values)]
}

function encodeText(text: string): Uint8Array[] {
  const letters = Uint32Array.from(text, (letter) => letter.codePointAt(0) ?? 0)
  return [headerOf(`<U${letters.length}`, []), bytesOf(letters)]
}

function headerOf(type: string, shape: readonly number[]): Uint8Array {
  const tuple = shape.length === 1 ? `${shape[0]},` : shape.join(', ')
  const fields = `{'descr': '${type}', 'fortran_order': False, 'shape': (${tuple}), }`
  const start = MAGIC.length + 2
  const header = new Uint8Array(Math.ceil((start + fields.length + 1) / ALIGNMENT) * ALIGNMENT)
  header.set(MAGIC)
  viewOf(header).setUint16(MAGIC.length, header.length - start, true)
  header.set(new TextEncoder().encode(`${fields.padEnd(header.length - start - 1)}\n`), start)
  return header
}

/** The chunks of a .npz file, as `numpy.savez` writes it. */
export function encodeNpz(arrays: Record<string, NumericArray | string>): Uint8Array[] {
  const members = Object.entries(arrays).map(
    ([name, array]) =>
      [
        `${name}.npy`,
        joinBytes(typeof array === 'string' ? encodeText(array) : encodeNpy(array)),
      ] as const,
  )
  return [zipSync(Object.fromEntries(members), { level: 0, mtime: ZIP_EPOCH })]
}

function typeCode({ values, complex }: NumericArray): string {
  if (values instanceof Uint8Array) return '|u1'
  if (values instanceof Int32Array) return '<i4'
  return complex ? `<c${2 * values.BYTES_PER_ELEMENT}` : `<f${values.BYTES_PER_ELEMENT}`
}
