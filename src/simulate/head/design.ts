// The settings with every size settled, and those that contradict each other refused.
import { range } from '../../numerics/statistics.ts'
import { flagOf } from '../../pipeline/settings.ts'
import { InputError } from '../../scan/input-error.ts'
import type { Vec3 } from '../../scan/scan.ts'
import type { HeadSettings } from './settings.ts'

export interface HeadDesign extends Omit<HeadSettings, 'fov' | 'matrix'> {
  dimensions: 2 | 3
  /** Of one slice, or of the volume. */
  matrix: Vec3
  fovMm: Vec3
  shots: number
  spokes: number
  bladeLines: number
}

/** The head is 192 mm long. Far less than that would show nothing but its wrapped copies. */
const LEAST_FOV_MM = 100

export function designOf(settings: HeadSettings): HeadDesign {
  const { trajectory } = settings
  const dimensions = (settings.dimensions ?? settings.matrix?.length) === 3 ? 3 : 2
  const refuse = (key: keyof HeadSettings, isSet: boolean, scan: string): void => {
    if (isSet)
      throw new InputError(
        `This ${flagOf(key)} does not suit ${scan}.`,
        'Change it, or leave it out.',
      )
  }
  if (dimensions === 3) {
    refuse('trajectory', trajectory !== 'cartesian', 'a 3D scan, which is Cartesian')
    refuse('slices', settings.slices > 1, 'a 3D scan')
  } else refuse('matrix', settings.matrix?.length === 3, 'a 2D scan')
  refuse('spokes', !!settings.spokes && trajectory !== 'radial', `a ${trajectory} scan`)
  refuse('bladeLines', !!settings.bladeLines && trajectory !== 'propeller', `a ${trajectory} scan`)

  const matrix = sizes(settings.matrix, dimensions === 3 ? [64, 56, 40] : [128, 128, 1], dimensions)
  const fovMm = sizes(settings.fov, dimensions === 3 ? [224, 224, 176] : [240, 240, 5], dimensions)
  const isTight = fovMm.slice(0, dimensions).some((mm) => mm < LEAST_FOV_MM)
  refuse('fov', isTight, `a head, which needs at least ${LEAST_FOV_MM} mm along each encoded axis`)
  if (trajectory !== 'cartesian') {
    refuse('acceleration', settings.acceleration > 1, `a ${trajectory} scan`)
    refuse('order', settings.order === 'centric', `a ${trajectory} scan`)
    refuse('matrix', matrix[0] !== matrix[1], `a ${trajectory} scan, which is square`)
  }
  const fillingLines = (Math.PI / 2) * matrix[0]
  const { bladeLines = Math.min(24, matrix[0]) } = settings
  refuse('bladeLines', bladeLines > matrix[0], `a matrix of ${matrix[0]}`)
  const { shots = trajectory === 'propeller' ? Math.ceil(fillingLines / bladeLines) : 8 } = settings
  const { spokes = shots * Math.ceil(fillingLines / shots) } = settings
  const isPastEnd = settings.throughSlice?.some((shot) => shot >= shots) ?? false
  refuse('throughSlice', isPastEnd, `a scan whose last shot is ${shots - 1}`)
  return { ...settings, dimensions, matrix, fovMm, shots, spokes, bladeLines }
}

/** One value stands for every encoded axis. */
function sizes(given: number[] | undefined, usual: Vec3, dimensions: 2 | 3): Vec3 {
  if (!given) return usual
  const [x, y = x, z = dimensions === 3 && given.length === 1 ? x : usual[2]] = given
  return [x, y, z]
}

/** The height of each slice, with slice ⌊N/2⌋ at 0. A volume is one "slice" without a height. */
export function sliceHeightsMm({ dimensions, slices, fovMm }: HeadDesign): (number | undefined)[] {
  return range(slices).map((slice) =>
    dimensions === 3 ? undefined : (slice - (slices >> 1)) * fovMm[2],
  )
}
