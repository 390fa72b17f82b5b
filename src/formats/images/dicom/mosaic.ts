// A Siemens mosaic holds the slices of a volume as the tiles of a square, row by row.
import type { DataSet } from 'dicom-parser'
import { range } from '../../../numerics/statistics.ts'
import { viewOf } from '../../../scan/files.ts'
import { add3, cross3, dot3, scale3 } from '../../../scan/geometry.ts'
import { InputError } from '../../../scan/input-error.ts'
import { note, type Note } from '../../../scan/notes.ts'
import type { Picture } from '../reference-image.ts'
import { TAG } from './tags.ts'

const COUNT_TAG = 'x0019100a'
const CSA_TAG = /^x0029..10$/
/** In a CSA header, a field has a name and five numbers, and each of its items four more. */
const CSA = { itemCount: 76, field: 84, item: 16 }

/** Any other picture stays as it is. */
export function tilesOf(file: string, set: DataSet, whole: Picture, notes: Note[]): Picture[] {
  if (!set.string(TAG.imageType)?.split('\\').includes('MOSAIC')) return [whole]
  let pixels: ArrayLike<number> | undefined
  const stated = csaNumbers(set, 'NumberOfImagesInMosaic').at(0) || set.uint16(COUNT_TAG)
  const across = stated ? Math.ceil(Math.sqrt(stated)) : tilesAcross(set, whole)
  const [width, height] = [whole.width / across, whole.height / across]
  if (![width, height].every((size) => Number.isInteger(size) && size > 1))
    throw new InputError(
      `${file} is a mosaic, and does not say how many slices it holds.`,
      "Export it again with Siemens's private tags, or as separate slices.",
    )
  const tile = (n: number): Float32Array => {
    const all = (pixels ??= whole.values())
    const corner = Math.floor(n / across) * height * whole.width + (n % across) * width
    return new Float32Array(width * height).map(
      (_, i) => all[corner + Math.floor(i / width) * whole.width + (i % width)],
    )
  }
  const count =
    stated || 1 + range(across ** 2).findLastIndex((n) => n === 0 || tile(n).some(Boolean))
  const normal = csaNumbers(set, 'SliceNormalVector')
  if (!stated || normal.length < 3)
    notes.push(
      note(
        'mosaic-assumed',
        `The mosaic lacks Siemens's private header. It is read as ${count} slices that rise along their normal, which may be the reverse of their true order.`,
        { values: { slices: count } },
      ),
    )
  const poseOf = (n: number): Picture['pose'] => {
    if (!whole.pose) return undefined
    const { originMm, rightMm, downMm, thicknessMm } = whole.pose
    const cross = cross3(rightMm, downMm)
    const sign = normal.length >= 3 && dot3(cross, [normal[0], normal[1], normal[2]]) < 0 ? -1 : 1
    const stepMm = Math.abs(set.floatString(TAG.sliceSpacing) ?? 0) || thicknessMm || 1
    // The stated position is that of the whole mosaic, were it centred on the first slice.
    const first = add3(
      add3(originMm, rightMm, (whole.width - width) / 2),
      downMm,
      (whole.height - height) / 2,
    )
    return {
      ...whole.pose,
      originMm: add3(first, scale3(cross, sign / Math.hypot(...cross)), n * stepMm),
    }
  }
  const values = (n: number): Float32Array => {
    const own = tile(n)
    if (n === count - 1) pixels = undefined
    return own
  }
  return range(count).map((n) => ({
    ...whole,
    width,
    height,
    values: () => values(n),
    inStack: n,
    pose: poseOf(n),
    slice: whole.pose ? undefined : n,
  }))
}

/** The acquired matrix gives a tile's longer side, unless the images were interpolated. */
function tilesAcross(set: DataSet, { width, height }: Picture): number {
  const readout = Math.max(...[0, 1].map((n) => set.uint16(TAG.acquisitionMatrix, n) ?? 0))
  const across = Math.max(width, height) / readout
  return Number.isInteger(across) ? across : NaN
}

function csaNumbers({ elements, byteArray }: DataSet, name: string): number[] {
  const headers = Object.values(elements).filter(({ tag }) => CSA_TAG.test(tag))
  for (const { dataOffset, length } of headers) {
    const bytes = byteArray.subarray(dataOffset, dataOffset + length)
    const text = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')
    const start = text.indexOf(`${name}\0`)
    if (start < 0) continue
    const view = viewOf(bytes)
    const numbers: number[] = []
    let at = start + CSA.field
    for (let left = view.getUint32(start + CSA.itemCount, true); left > 0; left--) {
      const size = view.getUint32(at + 4, true)
      numbers.push(parseFloat(text.slice(at + CSA.item, at + CSA.item + size)))
      at += CSA.item + 4 * Math.ceil(size / 4)
    }
    return numbers.filter(Number.isFinite)
  }
  return []
}
