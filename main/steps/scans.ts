import { resolve } from 'node:path'
import { scanFromArrays as read, type ScanArrays } from '../../src/formats/arrays/from-arrays.ts'
import { gatherRows } from '../../src/formats/in-memory.ts'
import { scale } from '../../src/numerics/complex.ts'
import type { RecipeInput } from '../../src/pipeline/recipe.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { sampleReader } from '../../src/scan/samples.ts'
import type { Scan } from '../../src/scan/scan.ts'
import { diskFiles } from '../files.ts'
import { numbersOf, type Numbers } from './numbers.ts'
import { withWorkbench } from './run.ts'
import { checkScan, handOut, sourceOfFile } from './source.ts'

export interface ScanValues extends Omit<ScanArrays, 'samples'> {
  /** Complex, in C order, alternating between the real and the imaginary part. */
  samples: Numbers
}

/** Opens a scan by any one of its files. The recipe stays with it, under the options of each later step. */
export async function openScan(path: string, recipe: RecipeInput = {}): Promise<Scan> {
  if (typeof path !== 'string')
    throw new InputError('openScan needs the path of a file.', 'For values, use scanFromArrays.')
  return handOut(
    await withWorkbench({}, (workbench) => sourceOfFile(resolve(path), { ...recipe }, workbench)),
  )
}

/** Cartesian, with k = 0 at index ⌊N/2⌋, unless there is a trajectory. The values are copied. */
export function scanFromArrays(given: ScanValues): Scan {
  const samples = given?.samples
  const isTyped = samples instanceof Float32Array || samples instanceof Float64Array
  const values = isTyped ? samples : numbersOf('The samples', samples).values
  return handOut({ read: read({ ...given, samples: values }), recipe: { matrix: given.matrix } })
}

/** A copy of the complex samples, as [coil, profile, sample], with the profiles in the order taken. */
export function samplesOf(scan: Scan): Float32Array {
  checkScan(scan)
  const files = diskFiles()
  try {
    return scale(gatherRows(scan, sampleReader(scan, files)), scan.scale)
  } finally {
    files.close()
  }
}
