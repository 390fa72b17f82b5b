// Small arrays that say something about the scan, such as its matrix or its echo times.
import type { Scan, Vec3 } from '../../scan/scan.ts'
import { leafName, type ArrayFile } from './array-file.ts'

export type StatedFacts = Pick<
  Scan,
  'fovMm' | 'dwellS' | 'repetitionS' | 'echoTimesS' | 'fieldT' | 'reversedPrecession'
>

function stated(file: ArrayFile, ...names: string[]): number[] | undefined {
  const found = file.arrays.find(
    (array) => !array.complex && array.values.length <= 64 && names.includes(leafName(array)),
  )
  return found?.values.every(Number.isFinite) ? Array.from(found.values) : undefined
}

export function statedMatrix(file: ArrayFile): number[] | undefined {
  const sizes = stated(file, 'matrix', 'matrix_size', 'imsize')
  return sizes && sizes.length <= 3 && sizes.every((size) => Number.isInteger(size) && size >= 1)
    ? sizes
    : undefined
}

export function statedFov(file: ArrayFile): number[] | undefined {
  return stated(file, 'fov_mm')
}

/** N, [X, Y] or [X, Y, Z] as three lengths. */
export function expandFov(fovMm: readonly number[]): Vec3 {
  const [x, y = x, z = fovMm.length === 1 ? x : 0] = fovMm
  return [x, y, z]
}

/** Only names that carry their unit count, and those of the ISMRM fat-water toolbox. */
export function statedFacts(file: ArrayFile): StatedFacts {
  const inUnit = (name: string, factor: number): number[] | undefined =>
    stated(file, name)?.map((value) => value * factor)
  const fovMm = statedFov(file)
  const fieldT = stated(file, 'fieldstrength', 'field_t')?.[0]
  const clockwise = stated(file, 'precessionisclockwise')?.[0]
  return {
    fovMm: fovMm && expandFov(fovMm),
    dwellS: inUnit('dwell_us', 1e-6)?.[0],
    repetitionS: inUnit('tr_ms', 1e-3)?.[0],
    echoTimesS: inUnit('te_ms', 1e-3) ?? (stated(file, 'fieldstrength') && stated(file, 'te')),
    fieldT,
    reversedPrecession: clockwise === undefined ? undefined : clockwise <= 0,
  }
}
