// The slices of a P-file: where each is stored, and where it lies.
import { range } from '../../numerics/statistics.ts'
import { add3, cross3, dot3, scale3 } from '../../scan/geometry.ts'
import type { Vec3 } from '../../scan/scan.ts'
import type { SlicePose } from '../core/header.ts'
import type { SliceEntry } from './slice-table.ts'

interface StoredSlice {
  pass: number
  place: number
  slice: number
  frame: number
}

/** In the order taken. Entries with the same corners are one slice, taken again. */
export function storedSlices(table: SliceEntry[]): StoredSlice[] {
  const isPlaced = table.every((entry) => sidesMm(entry).every((side) => side > 0))
  return [...Map.groupBy(table, ({ cornersMm }, i) => (isPlaced ? cornersMm.join() : i)).values()]
    .flatMap((takes, slice) =>
      takes.sort(asTaken).map(({ pass, place }, frame) => ({ pass, place, slice, frame })),
    )
    .sort(asTaken)
}

function asTaken(a: Omit<SliceEntry, 'cornersMm'>, b: Omit<SliceEntry, 'cornersMm'>): number {
  return a.pass - b.pass || a.place - b.place
}

function edgesOf({ cornersMm: [first, ...others] }: SliceEntry): Vec3[] {
  return others.map((corner) => add3(corner, first, -1))
}

/** Along the readout and the phase direction. */
export function sidesMm(entry: SliceEntry): number[] {
  return edgesOf(entry).map((edge) => Math.hypot(...edge))
}

/** Pixel 0 is taken to lie at the first corner. A volume has one pose, that of its middle slice. */
export function posesOf(table: SliceEntry[], isVolume: boolean): Map<number, SlicePose> {
  const distinct = [...new Map(table.map((entry) => [entry.cornersMm.join(), entry])).values()]
  const rise = add3(table[table.length - 1].cornersMm[0], table[0].cornersMm[0], -1)
  return new Map(
    (isVolume ? [table.length >> 1] : range(distinct.length)).map((index, slice) => {
      const entry = (isVolume ? table : distinct)[index]
      const edges = edgesOf(entry)
      const [x, y] = edges.map((edge) => scale3(edge, 1 / Math.hypot(...edge)))
      const normal = cross3(x, y)
      const centreMm = edges.reduce((at, edge) => add3(at, edge, 0.5), entry.cornersMm[0])
      return [
        slice,
        { centreMm, directions: [x, y, scale3(normal, dot3(rise, normal) < 0 ? -1 : 1)] },
      ]
    }),
  )
}
