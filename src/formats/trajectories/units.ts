// Brings a trajectory to cycles per pixel, and finds the matrix that goes with it.
import { largestRadius, reachAlongAxes, type Points } from '../../numerics/points.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkMatrix } from '../../scan/limits.ts'
import { note, rounded, type Note } from '../../scan/notes.ts'
import { ask } from '../../scan/remedy.ts'
import { expandMatrix, type Vec3 } from '../../scan/scan.ts'
import { AmbiguousInput, type Candidate } from '../ambiguous-input.ts'
import { expandFov } from '../arrays/stated-facts.ts'
import type { ReadOptions, TrajectoryUnit } from '../read-options.ts'
import { nyquistSpacing, type Spacing } from './spacing.ts'

const UNIT_NAMES = {
  pixel: 'cycles per pixel',
  fov: 'cycles per field of view',
  metre: 'cycles per metre',
  radian: 'radians per pixel',
}

/** What the file states. */
interface StatedGeometry {
  matrix?: number[]
  fovMm?: Vec3
  /** BART's trajectories are in cycles per field of view. */
  isBart?: boolean
}

export interface Converted {
  matrix: Vec3
  /** The file's, grown or shrunk where another matrix keeps the size of a pixel. */
  fovMm?: Vec3
}

/** Converts `k` in place. */
export function convertToPixels(
  file: string,
  k: Points,
  samples: number,
  stated: StatedGeometry,
  options: ReadOptions,
  notes: Note[],
): Converted {
  const reach = reachAlongAxes(k)
  if (!(Math.max(...reach) > 0))
    throw new InputError(
      `${file}: every point of the trajectory is 0.`,
      'Choose another array with --traj.',
      ask('traj'),
    )
  const expand = (sizes: number[] | undefined): Vec3 | undefined =>
    sizes && expandMatrix(sizes, [2, 2, k.dimensions === 3 ? sizes[0] : 1])
  const [own, asked] = [expand(stated.matrix), expand(options.matrix)]
  const fovMm = options.fov ? expandFov(options.fov, k.dimensions === 3) : stated.fovMm
  const spacing = (): Spacing => nyquistSpacing(k, samples)
  const unit =
    options.trajUnit ??
    inferUnit(
      file,
      k,
      { ...stated, fovMm },
      [own, asked].flatMap((sizes) => (sizes ? [sizes] : [])),
      spacing,
    )
  if (!options.trajUnit)
    notes.push(
      note(
        'trajectory-unit',
        `The trajectory reaches ${rounded(largestRadius(k))}, so it is taken to be in ${UNIT_NAMES[unit]}. --traj-unit overrides this.`,
        { values: { unit, largestRadius: largestRadius(k) } },
      ),
    )
  const perField =
    unit === 'fov' ? [1, 1, 1] : unit === 'metre' ? metresOf(file, fovMm, k.dimensions) : undefined
  const perPixel = unit === 'radian' ? 1 / (2 * Math.PI) : 1
  const sizes = (): number[] =>
    perField
      ? reach.map((value, axis) => 2 * Math.ceil(value * perField[axis] - 0.01))
      : reach.map(() => roundSize(1 / (perPixel * spacing().step)))
  const matrix = asked ?? own ?? inferMatrix(file, sizes(), perField ? 'reach' : 'spacing', notes)
  checkMatrix(file, matrix)
  const factors = reach.map((_, axis) => (perField ? perField[axis] / matrix[axis] : perPixel))
  for (let i = 0; i < k.coordinates.length; i++) k.coordinates[i] *= factors[i % k.dimensions]
  return {
    matrix,
    fovMm: perField || !own ? stated.fovMm : fovForMatrix(stated.fovMm, own, matrix),
  }
}

export function fovForMatrix(fovMm: Vec3 | undefined, own: Vec3, matrix: Vec3): Vec3 | undefined {
  const along = (axis: number): number => ((fovMm?.[axis] ?? 0) * matrix[axis]) / own[axis]
  return fovMm && [along(0), along(1), along(2)]
}

/** The spacing is measured to a percent or so, and people choose round matrices. */
function roundSize(size: number): number {
  const nearest = (multiple: number): number => multiple * Math.round(size / multiple)
  return [32, 8].map(nearest).find((round) => Math.abs(round - size) < 0.012 * size) ?? nearest(2)
}

function inferUnit(
  file: string,
  k: Points,
  { fovMm, isBart }: StatedGeometry,
  matrices: Vec3[],
  spacing: () => Spacing,
): TrajectoryUnit {
  const reach = reachAlongAxes(k)
  const largest = Math.max(...reach)
  // A little past 0.5 is still per pixel: no other unit comes near, and the excess is dropped.
  if (largest <= 0.75) return 'pixel'
  const fills = (edges: readonly number[]): boolean => {
    const share = Math.max(...reach.map((value, axis) => value / edges[axis]))
    return share >= 0.75 && share <= 1.1
  }
  const fitting = {
    radian: fills([Math.PI, Math.PI, Math.PI]),
    fov: matrices.some((matrix) => fills(matrix.map((size) => size / 2))),
    metre:
      fovMm &&
      matrices.some((matrix) => fills(matrix.map((size, axis) => (500 * size) / fovMm[axis]))),
  }
  const found = (['radian', 'fov', 'metre'] as const).filter((unit) => fitting[unit])
  if (found.length === 1) return found[0]
  const { step, isClear } = spacing()
  const stepIs = (expected: number): boolean =>
    isClear && largest > 8 && Math.abs(step / expected - 1) < 0.05
  if (isBart || stepIs(1)) return 'fov'
  if (fovMm && stepIs(1000 / fovMm[0])) return 'metre'
  throw new AmbiguousInput(
    `${file}: the trajectory reaches ${rounded(largestRadius(k), 4)}, and the file does not say in which unit.`,
    'Pass --traj-unit fov (cycles per field of view), metre (cycles per metre, with --fov in mm), pixel or radian, and --matrix if you know it.',
    unitCandidates(step, fovMm),
    ['trajUnit', 'fov', 'matrix'],
  )
}

/** The spacing of the trajectory is one cycle over the field of view, which suggests that field. */
function unitCandidates(step: number, fovMm: Vec3 | undefined): Candidate[] {
  const lengthMm = fovMm?.[0] ?? Number((1000 / step).toPrecision(3))
  const perField: Candidate = { label: 'In cycles per field of view', options: { trajUnit: 'fov' } }
  if (!(lengthMm >= 10 && lengthMm <= 700)) return [perField]
  return [
    {
      label: `In cycles per metre, over ${rounded(lengthMm)} mm`,
      options: { trajUnit: 'metre', fov: fovMm ? undefined : [lengthMm] },
    },
    perField,
  ]
}

function metresOf(file: string, fovMm: Vec3 | undefined, dimensions: number): number[] {
  if (fovMm?.slice(0, dimensions).every((length) => length > 0))
    return fovMm.map((length) => length / 1000)
  throw new InputError(
    `${file}: a trajectory in cycles per metre needs the field of view, which the file does not give.`,
    'Pass --fov in mm.',
    ask('fov'),
  )
}

function inferMatrix(file: string, sizes: number[], evidence: string, notes: Note[]): Vec3 {
  if (!sizes.every((size) => size >= 2 && size <= 4096))
    throw new InputError(
      `${file} does not give the image matrix, and its trajectory does not show it.`,
      'Pass --matrix N.',
      ask('matrix'),
    )
  const largest = Math.max(...sizes)
  const [x, y, z = 1] = sizes.map((size) => (size > 0.9 * largest ? largest : size))
  notes.push(
    note(
      'matrix-inferred',
      `The matrix ${[x, y, z].slice(0, sizes.length).join('×')} follows from the ${evidence} of the trajectory. --matrix overrides this.`,
      { values: { matrix: [x, y, z], evidence } },
    ),
  )
  return [x, y, z]
}
