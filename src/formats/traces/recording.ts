import type { Note } from '../../scan/notes.ts'

export interface Table {
  /** Empty where the file has no header. */
  names: string[]
  /** NaN where a cell is empty or is not a number. */
  columns: number[][]
}

/** A trace file's columns, with whatever else its format says about them. */
export interface Recording extends Table {
  notes: Note[]
  /** The time between rows, in a format that has no column of times. */
  stepS?: number
  /** Said of `stepS` where it is the format's custom and not this file's word. */
  stepCaveat?: string
  /** The time of the first row. The scan then starts at 0. */
  startS?: number
  scanEndRow?: number
  /** The column that follows breathing, where the format defines one. */
  breathing?: number
  /** True where values without a unit are those of a belt. */
  isPhysiology?: boolean
  /** True where times may be fractions of a day, as a spreadsheet keeps them. */
  isSpreadsheet?: boolean
}
