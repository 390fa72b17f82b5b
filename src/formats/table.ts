// Every format that opens as a scan. Detection, the window, the help and the manual all read this.
import { ARRAYS } from './arrays/format.ts'
import { BRUKER } from './bruker/format.ts'
import type { ScanFormat } from './format.ts'
import { GE } from './ge/format.ts'
import { HDF5 } from './hdf5/format.ts'
import { ISMRMRD_STREAM } from './ismrmrd/format.ts'
import { PHILIPS_LAB, PHILIPS_LIST } from './philips/format.ts'
import { SIEMENS } from './siemens/format.ts'

/** The first that recognises a file reads it, so those with the surest signs come first. */
export const FORMATS: ScanFormat[] = [
  SIEMENS,
  GE,
  BRUKER,
  PHILIPS_LIST,
  PHILIPS_LAB,
  HDF5,
  ISMRMRD_STREAM,
  ARRAYS, // MAT v4 and BART's samples have the weakest signs.
]

export function listFormats(): string[] {
  return FORMATS.map(({ name, files }) => `${name} (${files})`)
}
