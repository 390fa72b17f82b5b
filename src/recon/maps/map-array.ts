// Coil maps as the user gives and gets them: over the image's field of view, slice after slice.
import type { ComplexArray } from '../../numerics/complex.ts'
import { clamp, product, range } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { ask } from '../../scan/remedy.ts'
import { acquiredMatrix, type Scan, type Vec3 } from '../../scan/scan.ts'
import type { MapArray } from '../job.ts'

/**
 * Checks the user's maps, and interpolates those of one slice or slab onto the `grid` of its
 * equations. They may have the size of that grid, of the acquired matrix, or of the image.
 */
export function givenMaps(
  { shape, values }: MapArray,
  scan: Scan,
  slice: number,
  grid: Vec3,
  matrix: Vec3,
): ComplexArray[] {
  const lengths = (sizes: readonly number[]): string => sizes.filter((size) => size > 1).join('×')
  const own = [acquiredMatrix(scan), matrix, grid].find(
    (sizes) => lengths(arrayShapeOf(scan, sizes)) === lengths(shape),
  )
  if (!own || values.length !== 2 * product(shape))
    throw new InputError(
      `The coil maps are ${shape.join('×')}, and ${scan.name} needs ${lengths(arrayShapeOf(scan, matrix))}: a complex image for each coil in use.`,
      'Give --maps an array with the coil axis first, then z or the slice, y and x.',
      ask('maps'),
    )
  if (!values.every(Number.isFinite) || !values.some(Boolean))
    throw new InputError(
      `The coil maps for ${scan.name} are all 0, or hold values that are not finite.`,
      'Check the file that --maps names.',
      ask('maps'),
    )
  const length = 2 * product(own)
  const zooms = own === matrix ? zoomsOf(scan, matrix) : [1, 1, 1]
  return range(scan.coils).map((coil) =>
    resampled(
      values.subarray((coil * scan.slices + slice) * length).subarray(0, length),
      own,
      grid,
      zooms,
    ),
  )
}

/** Interpolates each slice's maps from the `grid` onto the image's matrix, as one array to save. */
export function mapArrayOf(
  slices: ComplexArray[][],
  scan: Scan,
  grid: Vec3,
  matrix: Vec3,
): MapArray {
  const shape = arrayShapeOf(scan, matrix)
  const values = new Float32Array(2 * product(shape))
  const steps = zoomsOf(scan, matrix).map((zoom) => 1 / zoom)
  slices.forEach((maps, slice) =>
    maps.forEach((map, coil) =>
      values.set(
        resampled(map, grid, matrix, steps),
        2 * product(matrix) * (coil * scan.slices + slice),
      ),
    ),
  )
  return { shape: shape.filter((size, axis) => axis === 0 || size > 1), values }
}

function arrayShapeOf({ coils, slices }: Scan, [x, y, z]: readonly number[]): number[] {
  return [coils, slices * z, y, x]
}

/** The output's pixels in one acquired pixel. */
function zoomsOf(scan: Scan, matrix: Vec3): number[] {
  return scan.kind === 'cartesian'
    ? matrix.map((size, axis) => size / scan.axes[axis].pixels)
    : [1, 1, 1]
}

/** Linear about the centres, and held beyond the edges. A new pixel is `steps` of the old ones. */
function resampled(
  map: ComplexArray,
  from: Vec3,
  to: Vec3,
  steps: readonly number[],
): ComplexArray {
  return range(3).reduce((values, axis) => {
    if (from[axis] === to[axis] && steps[axis] === 1) return values
    const inner = 2 * product(to.slice(0, axis))
    const outer = product(from.slice(axis + 1))
    const result = new Float32Array(inner * to[axis] * outer)
    for (let n = 0; n < to[axis]; n++) {
      const place = clamp(
        (n - (to[axis] >> 1)) * steps[axis] + (from[axis] >> 1),
        0,
        from[axis] - 1,
      )
      const [low, high] = [Math.floor(place), Math.ceil(place)]
      for (let block = 0; block < outer; block++) {
        const [a, b] = [low, high].map((line) => (block * from[axis] + line) * inner)
        for (let i = 0, at = (block * to[axis] + n) * inner; i < inner; i++)
          result[at + i] = values[a + i] + (place - low) * (values[b + i] - values[a + i])
      }
    }
    return result
  }, map)
}
