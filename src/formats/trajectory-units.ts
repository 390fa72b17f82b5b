// Brings a trajectory to cycles per pixel, and finds the matrix that goes with it.
import { largestRadius, reachAlongAxes, type Points } from '../numerics/points.ts'
import { InputError } from '../scan/input-error.ts'
import { checkMatrix } from '../scan/limits.ts'
import { note, rounded, type Note } from '../scan/notes.ts'
import { expandMatrix, type Vec3 } from '../scan/scan.ts'
import type { TrajectoryUnit } from './read-options.ts'
import { nyquistStep } from './trajectory-spacing.ts'

const UNIT_NAMES = {
  pixel: 'cycles per pixel',
  fov: 'cycles per field of view',
  metre: 'cycles per metre',
  radian: 'radians per pixel',
}

export interface KnownGeometry {
  unit?: TrajectoryUnit
  matrix?: number[]
  fovMm?: Vec3
}

/** Converts `k` in place, and returns the matrix. */
export function convertToPixels(
  file: string,
  k: Points,
  samples: number,
  known: KnownGeometry,
  notes: Note[],
): Vec3 {
  const reach = reachAlongAxes(k)
  if (!(Math.max(...reach) > 0))
    throw new InputError(
      `${file}: every point of the trajectory is 0.`,
      'Choose another array with --traj.',
    )
  const asked =
    known.matrix &&
    expandMatrix(known.matrix, k.dimensions === 3 ? [2, 2, known.matrix[0]] : [2, 2, 1])
  const step = (): number => nyquistStep(k, samples)
  const unit = known.unit ?? inferUnit(file, k, asked, known.fovMm, step)
  if (!known.unit)
    notes.push(
      note(
        `The trajectory reaches ${rounded(largestRadius(k))}, so it is taken to be in ${UNIT_NAMES[unit]}. --traj-unit overrides this.`,
      ),
    )
  const perField =
    unit === 'fov'
      ? [1, 1, 1]
      : unit === 'metre'
        ? metresOf(file, known.fovMm, k.dimensions)
        : undefined
  const perPixel = unit === 'radian' ? 1 / (2 * Math.PI) : 1
  const sizes = (): number[] =>
    perField
      ? reach.map((value, axis) => 2 * Math.ceil(value * perField[axis] - 0.01))
      : reach.map(() => 2 * Math.round(1 / (2 * perPixel * step())))
  const matrix = asked ?? inferMatrix(file, sizes(), perField ? 'reach' : 'spacing', notes)
  checkMatrix(file, matrix)
  const factors = reach.map((_, axis) => (perField ? perField[axis] / matrix[axis] : perPixel))
  for (let i = 0; i < k.coordinates.length; i++) k.coordinates[i] *= factors[i % k.dimensions]
  return matrix
}

function inferUnit(
  file: string,
  k: Points,
  matrix: Vec3 | undefined,
  fovMm: Vec3 | undefined,
  step: () => number,
): TrajectoryUnit {
  const reach = reachAlongAxes(k)
  const largest = Math.max(...reach)
  // A little past 0.5 is still per pixel: no other unit comes near, and the excess is dropped.
  if (largest <= 0.75) return 'pixel'
  const fills = (edges: readonly number[]): boolean => {
    const share = Math.max(...reach.map((value, axis) => value / edges[axis]))
    return share >= 0.75 && share <= 1.1
  }
  const fitting: Record<TrajectoryUnit, boolean | undefined> = {
    pixel: false,
    radian: fills([Math.PI, Math.PI, Math.PI]),
    fov: matrix
      ? fills(matrix.map((size) => size / 2))
      : largest > 8 && Math.abs(step() - 1) < 0.05,
    metre: matrix && fovMm && fills(matrix.map((size, axis) => (500 * size) / fovMm[axis])),
  }
  const found = (['radian', 'fov', 'metre'] as const).filter((unit) => fitting[unit])
  if (found.length === 1) return found[0]
  throw new InputError(
    `${file}: the trajectory reaches ${rounded(largestRadius(k), 4)}, and the file does not say in which unit.`,
    'Pass --traj-unit fov (cycles per field of view), metre (cycles per metre, with --fov in mm), pixel or radian, and --matrix if you know it.',
  )
}

function metresOf(file: string, fovMm: Vec3 | undefined, dimensions: number): number[] {
  if (fovMm?.slice(0, dimensions).every((length) => length > 0))
    return fovMm.map((length) => length / 1000)
  throw new InputError(
    `${file}: a trajectory in cycles per metre needs the field of view, which the file does not give.`,
    'Pass --fov in mm.',
  )
}

function inferMatrix(file: string, sizes: number[], evidence: string, notes: Note[]): Vec3 {
  if (!sizes.every((size) => size >= 2 && size <= 4096)) {
    throw new InputError(
      `${file} does not give the image matrix, and its trajectory does not show it.`,
      'Pass --matrix N.',
    )
  }
  const inPlane = Math.max(sizes[0], sizes[1])
  const [x, y] = Math.min(sizes[0], sizes[1]) > 0.9 * inPlane ? [inPlane, inPlane] : sizes
  const matrix: Vec3 = [x, y, sizes.at(2) ?? 1]
  notes.push(
    note(
      `The matrix ${matrix.slice(0, sizes.length).join('×')} follows from the ${evidence} of the trajectory. --matrix overrides this.`,
    ),
  )
  return matrix
}
