import { damaged } from '../damaged.ts'
import type { SeqFile } from './seq-file.ts'

/** The row's numbers in the given columns. A column of -1 is one that this version lacks. */
export function fieldsOf(file: SeqFile, section: string, id: number, columns: number[]): number[] {
  const numbers = file.row(section, id)?.numbers ?? []
  const fields = columns.map((column) => (column < 0 ? 0 : numbers[column]))
  if (fields.every(Number.isFinite)) return fields
  throw damaged(file.name, `event ${id} of [${section}] is missing or incomplete`)
}

export function byVersion(
  file: SeqFile,
  early: number[],
  fourth: number[],
  fifth: number[],
): number[] {
  return file.minor < 4 ? early : file.minor === 4 ? fourth : fifth
}

/** Time shape 0 puts the samples amid the raster's steps, and -1 puts one every half step. */
export function timesOf(
  file: SeqFile,
  timeShape: number,
  count: number,
  rasterS: number,
): Float64Array {
  const steps =
    timeShape > 0
      ? file.shape(timeShape)
      : new Float64Array(count).map((_, i) => (timeShape < 0 ? (i + 1) / 2 : i + 0.5))
  if (steps.length !== count) throw damaged(file.name, `shape ${timeShape} has the wrong length`)
  return steps.map((step) => step * rasterS)
}
