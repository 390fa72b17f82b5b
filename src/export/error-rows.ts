// The window's table of errors: as Measure has them, for each echo and frame.
import { compareImages, type Comparison, type NamedImage } from '../measure/compare.ts'
import { volumeMask, type Region } from '../measure/regions.ts'
import { range } from '../numerics/statistics.ts'
import type { Image } from '../scan/image.ts'
import { errorTable } from './comparison.ts'
import type { Table } from './table.ts'
import { cutThrough, type Cut } from './view.ts'

interface OnePlane {
  plane: Cut
  slice: number
}

/** A reference of one volume stands for the first echo, in every frame. */
export function errorsByEcho(
  images: readonly NamedImage[],
  reference: NamedImage,
  regions: readonly Region[],
  only?: OnePlane,
): Table {
  const { echoes, frames } = reference.image
  const drawn = regions.filter(
    (region) => !only || (only.plane === 'xy' && (region.slice ?? only.slice) === only.slice),
  )
  const rows = images.flatMap(({ name, image }) =>
    range(frames > 1 ? Math.min(frames, image.frames) : image.frames).flatMap((frame) =>
      range(echoes).flatMap((echo): (Comparison & { place: (number | null)[] })[] => {
        const own = partOf(image, frame, echo, only)
        const truth = partOf(reference.image, frames > 1 ? frame : 0, echo, only)
        const masks = drawn.map((region) => ({
          name: region.name ?? '',
          mask: volumeMask(only ? { ...region, slice: 0 } : region, own.matrix),
        }))
        return compareImages({ name, image: own }, { ...reference, image: truth }, masks).map(
          (row) => ({ ...row, place: [echo, frame, only?.slice ?? null] }),
        )
      }),
    ),
  )
  const table = errorTable(rows, reference.name)
  const places = ['Echo', 'Frame', 'Slice'].map((title) => ({
    name: title.toLowerCase(),
    title,
    decimals: 0,
  }))
  return {
    ...table,
    columns: [...table.columns, ...places],
    rows: table.rows.map((cells, n) => [...cells, ...rows[n].place]),
  }
}

export function partOf(image: Image, frame: number, echo: number, only?: OnePlane): Image {
  const single = { ...image, echoes: 1, frames: 1 }
  if (only) {
    const { width, height, values } = cutThrough(
      image,
      { frame, echo, slice: only.slice },
      only.plane,
    )
    return { ...single, matrix: [width, height, 1], values }
  }
  const length = image.values.length / image.echoes / image.frames
  const at = (frame * image.echoes + echo) * length
  return { ...single, values: image.values.subarray(at, at + length) }
}
