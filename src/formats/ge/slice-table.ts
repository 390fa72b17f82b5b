import { range } from '../../numerics/statistics.ts'
import { readBytes, viewOf, type ByteSource } from '../../scan/files.ts'
import type { Vec3 } from '../../scan/scan.ts'
import type { Header } from './header.ts'

export interface SliceEntry {
  pass: number
  /** Within the pass, from 0. */
  place: number
  /** In DICOM's frame: the first corner, then those along the readout and the phase direction. */
  cornersMm: Vec3[]
}

/** Entries have 48 bytes in revision 20 and 72 in 26. In others, the size that makes sense is taken. */
const ENTRY_BYTES = [48, 72, ...range(23).map((i) => 40 + 4 * i)]

/** In spatial order. Undefined unless every slice has a place of its own. */
export function readSliceTable(
  source: ByteSource,
  { tableAt, samplesAt, slices, passes }: Header,
  slicesPerPass: number,
): SliceEntry[] | undefined {
  for (const size of ENTRY_BYTES.filter((size) => tableAt + size * slices <= samplesAt)) {
    const view = viewOf(readBytes(source, tableAt, size * slices))
    const entries = range(slices).map((slice): SliceEntry => {
      const mm = (index: number): number => view.getFloat32(slice * size + 4 + 4 * index, true)
      return {
        pass: view.getUint16(slice * size, true),
        place: view.getUint16(slice * size + 2, true) - 1,
        // GE counts towards the right, the front and the head.
        cornersMm: [0, 3, 6].map((first) => [-mm(first), -mm(first + 1), mm(first + 2)]),
      }
    })
    const places = entries
      .filter(({ pass, place }) => pass < passes && place >= 0 && place < slicesPerPass)
      .map(({ pass, place }) => pass * slicesPerPass + place)
    if (new Set(places).size === slices) return entries
  }
  return undefined
}
