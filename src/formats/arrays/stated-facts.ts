// Small arrays that say something about the scan, such as its matrix or its echo times.
import type { Scan, Vec3 } from '../../scan/scan.ts'
import { AXIS_NAMES, TRAJECTORY_UNITS, type ReadOptions } from '../read-options.ts'
import type { ArrayFile } from './array-file.ts'
import { leafName } from './named-array.ts'

type StatedFacts = Pick<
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
  const sizes = stated(
    file,
    'matrix',
    'matrix_size',
    'matrixsize',
    'imsize',
    'im_size',
    'img_size',
    'image_size',
  )
  return sizes && sizes.length <= 3 && sizes.every((size) => Number.isInteger(size) && size >= 1)
    ? sizes
    : undefined
}

/** The strings `axes` and `traj_unit` stand for the flags of those names. */
export function statedOptions({ texts }: ArrayFile): Pick<ReadOptions, 'axes' | 'trajUnit'> {
  const axes = texts
    .get('axes')
    ?.split(',')
    .map((text) => AXIS_NAMES.find((name) => name === text.trim()))
  return {
    axes: axes?.every((name) => name !== undefined) ? axes : undefined,
    trajUnit: TRAJECTORY_UNITS.find((unit) => unit === texts.get('traj_unit')),
  }
}

/** N, [X, Y] or [X, Y, Z] as three lengths. N is a cube's side, but never a slice's thickness. */
export function expandFov(fovMm: readonly number[], isVolume: boolean): Vec3 {
  const [x, y = x, z = isVolume && fovMm.length === 1 ? x : 0] = fovMm
  return [x, y, z]
}

/** Only names that carry their unit count, and those of the ISMRM fat-water toolbox. */
export function statedFacts(file: ArrayFile, isVolume = false): StatedFacts {
  const inUnit = (name: string, factor: number): number[] | undefined =>
    stated(file, name)?.map((value) => value * factor)
  const fovMm = stated(file, 'fov_mm')
  const clockwise = stated(file, 'precessionisclockwise')?.[0]
  return {
    fovMm: fovMm && expandFov(fovMm, isVolume),
    dwellS: inUnit('dwell_us', 1e-6)?.[0],
    repetitionS: inUnit('tr_ms', 1e-3)?.[0],
    echoTimesS: inUnit('te_ms', 1e-3) ?? (stated(file, 'fieldstrength') && stated(file, 'te')),
    fieldT: stated(file, 'fieldstrength', 'field_t')?.[0],
    reversedPrecession: clockwise === undefined ? undefined : clockwise <= 0,
  }
}
