// Baseline TIFF, little-endian and uncompressed, with a page for each plane.
import { extent } from '../../numerics/statistics.ts'
import { bytesOf, viewOf } from '../../scan/files.ts'
import { checkBytes } from '../../scan/limits.ts'
import { provenanceLine } from '../provenance.ts'
import { toLevels } from '../window.ts'
import { TOP_LEVEL } from './picture.ts'
import { checkPlane, planeIndices, shownPixelMm, shownPlane, type Subject } from './subject.ts'

const [ASCII, SHORT, LONG, RATIONAL] = [2, 3, 4, 5]
const HEADER_BYTES = 8
const RESOLUTION_BYTES = 16

type Entry = [tag: number, type: number, value: number, count?: number]

/** Nothing is clipped: the largest value is the top level, and the description holds the scale. */
export function encodeImageTiff({ scan, image, provenance, shown }: Subject): Uint8Array[] {
  checkPlane(scan.name, image, {}, shown?.plane)
  const planes = planeIndices(image, shown?.plane).map((index) =>
    shownPlane(scan, image, index, shown),
  )
  const peak = extent(planes.map(({ values }) => extent(values)[1]))[1] || 1
  const line = provenanceLine({ ...provenance, shown, valuePerLevel: peak / TOP_LEVEL })
  const description = new TextEncoder().encode(line.padEnd((line.length | 1) + 1, '\0'))
  const pixelMm = shownPixelMm(scan, image.matrix, shown)
  const perCm = (pixelMm ?? [10, 10]).flatMap((mm) => [Math.round(1e6 / mm), 1e5])
  const descriptionAt = HEADER_BYTES + RESOLUTION_BYTES
  let at = descriptionAt + description.length
  const chunks = [bytesOf(Uint32Array.of(0x2a4949, at, ...perCm)), description]
  for (const [page, { width, height, values }] of planes.entries()) {
    const entries = (pixelsAt: number): Entry[] => [
      [256, LONG, width],
      [257, LONG, height],
      [258, SHORT, 16], // bits for each sample
      [259, SHORT, 1], // not compressed
      [262, SHORT, 1], // 0 is black
      ...(page === 0 ? [[270, ASCII, descriptionAt, line.length + 1] satisfies Entry] : []),
      [273, LONG, pixelsAt],
      [277, SHORT, 1], // samples for each pixel
      [278, LONG, height], // rows in the one strip
      [279, LONG, 2 * values.length],
      [282, RATIONAL, HEADER_BYTES],
      [283, RATIONAL, HEADER_BYTES + RESOLUTION_BYTES / 2],
      [296, SHORT, pixelMm ? 3 : 1], // the resolution is per cm, or has no unit
    ]
    const pixelsAt = at + directory(entries(0), 0).length
    at = pixelsAt + 2 * values.length
    checkBytes('The TIFF', at)
    chunks.push(
      directory(entries(pixelsAt), page === planes.length - 1 ? 0 : at),
      bytesOf(toLevels(values, [0, peak], TOP_LEVEL)),
    )
  }
  return chunks
}

function directory(entries: Entry[], nextAt: number): Uint8Array {
  const bytes = new Uint8Array(6 + 12 * entries.length)
  const view = viewOf(bytes)
  view.setUint16(0, entries.length, true)
  entries.forEach(([tag, type, value, count = 1], i) => {
    view.setUint16(2 + 12 * i, tag, true)
    view.setUint16(4 + 12 * i, type, true)
    view.setUint32(6 + 12 * i, count, true)
    view.setUint32(10 + 12 * i, value, true)
  })
  view.setUint32(bytes.length - 4, nextAt, true)
  return bytes
}
