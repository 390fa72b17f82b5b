// A table's shifts in the scan's millimetres, which are acquired pixels where it has no field of view.
import { InputError } from '../../scan/input-error.ts'
import { voxelMm } from '../../scan/motion.ts'
import { note, rounded, warning, type Note } from '../../scan/notes.ts'
import { MM_COLUMNS, PX_COLUMNS, TURN_COLUMNS, type PoseTable } from '../../scan/pose-table.ts'
import { ask } from '../../scan/remedy.ts'
import { acquiredMatrix, expandMatrix, type Scan } from '../../scan/scan.ts'
import type { PoseOptions } from '../options.ts'

/**
 * Columns in px and in mm that differ by less are one shift. Chosen to allow for a table's
 * rounding.
 */
const AGREEMENT_PX = 0.02

const moves = (values?: number[]): boolean => values?.some((value) => value !== 0) ?? false

/**
 * A table's columns of shifts along x, y and z, in mm. Columns in pixels are multiplied by the
 * output's pixel size. If there are both, the millimetres are used, since they hold for any output
 * matrix.
 */
export function shiftsMm(
  scan: Scan,
  table: PoseTable,
  options: PoseOptions,
  notes: Note[],
): (number[] | undefined)[] {
  const acquired = acquiredMatrix(scan)
  const output = expandMatrix(options.matrix, acquired)
  return voxelMm(scan).map((voxel, axis) => {
    const [px, mm] = [PX_COLUMNS, MM_COLUMNS].map((names) => table.columns[names[axis]])
    const pixelMm = (voxel * acquired[axis]) / output[axis]
    if (!mm || (px && !scan.fovMm?.[axis])) {
      if (moves(px) && (options.posesFrame ?? 'image') !== 'image')
        throw new InputError(
          `${table.name} has shifts in pixels, which lie along the axes of the image.`,
          'Use --poses-frame image, or give the shifts in mm.',
          ask('posesFrame'),
        )
      return px?.map((value) => value * pixelMm)
    }
    if (moves(mm) && !scan.fovMm?.[axis] && acquired[axis] > 1)
      throw new InputError(
        `${table.name} has shifts in mm, and ${scan.name} has no field of view${scan.fovMm ? ` along ${'xyz'[axis]}` : ''}.`,
        `Give it in mm with --fov ${acquired[2] > 1 ? 'X,Y,Z' : 'X,Y'}, or give the shifts in pixels, as ${PX_COLUMNS[axis]}.`,
        ask('fov'),
      )
    const apartPx = px?.reduce(
      (most, value, row) => Math.max(most, Math.abs(mm[row] / pixelMm - value)),
      0,
    )
    if (apartPx && apartPx > AGREEMENT_PX)
      notes.push(
        warning(
          'poses-units-disagree',
          `${PX_COLUMNS[axis]} and ${MM_COLUMNS[axis]} of ${table.name} differ by up to ${rounded(apartPx, 2)} pixels at this matrix and field of view. The mm are used.`,
          { values: { axis: 'xyz'[axis], apartPx } },
        ),
      )
    return mm
  })
}

/**
 * A turn mixes two axes, so it needs the ratio of the voxel's sides along them. Throws if only one
 * side is known, and notes that they are taken as equal if neither is.
 */
export function checkProportions(scan: Scan, { name, columns }: PoseTable, notes: Note[]): void {
  const matrix = acquiredMatrix(scan)
  const mixed = TURN_COLUMNS.flatMap((column, axis) => {
    const plane = [(axis + 1) % 3, (axis + 2) % 3]
    return moves(columns[column]) && plane.every((other) => matrix[other] > 1) ? plane : []
  })
  const unknown = mixed.find((axis) => !scan.fovMm?.[axis])
  if (unknown === undefined) return
  const flag = `--fov ${matrix[2] > 1 ? 'X,Y,Z' : 'X,Y'}`
  if (mixed.some((axis) => scan.fovMm?.[axis]))
    throw new InputError(
      `${name} has turns that need the proportions of a voxel, and ${scan.name} has no field of view along ${'xyz'[unknown]}.`,
      `Give it in mm with ${flag}.`,
      ask('fov'),
    )
  const isLikely = mixed.every((axis) => matrix[axis] === matrix[mixed[0]])
  notes.push(
    (isLikely ? note : warning)(
      'poses-equal-sides',
      `${scan.name} has no field of view, so its ${matrix[2] > 1 ? 'voxels are turned as cubes' : 'pixels are turned as squares'}. If they are not, give ${flag}.`,
      { remedies: ask('fov') },
    ),
  )
}
