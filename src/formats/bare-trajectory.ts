import { withoutFlatZ, type Points } from '../numerics/points.ts'
import type { Files } from '../scan/files.ts'
import { InputError } from '../scan/input-error.ts'
import { listArrays, readArrayFile } from './arrays/array-file.ts'
import { checkFinite, describeArray, indicesAlong } from './arrays/named-array.ts'

interface BareTrajectory {
  k: Points
  samples: number
  /** The array's, without the axis of the coordinates. */
  shape: number[]
}

const LAYOUT = 'Save one real array of [shot, sample, 2 or 3] as .npy.'

/** A file that holds only a real [shot, sample, 2 or 3], or kx + i·ky as [shot, sample]. */
export async function readBareTrajectory(path: string, files: Files): Promise<BareTrajectory> {
  const { name, arrays } = await readArrayFile(path, files)
  if (arrays.length > 1)
    throw new InputError(`${name} holds several arrays: ${listArrays(arrays)}.`, LAYOUT)
  const [array] = arrays
  const shape = array.axes.map(({ length }) => length)
  const dimensions = array.complex ? 2 : shape.pop()
  const samples = shape.at(-1) ?? 0
  if ((dimensions !== 2 && dimensions !== 3) || shape.length === 0 || array.readoutFirst)
    throw new InputError(
      `${name}: ${describeArray(array)} is not laid out as a trajectory.`,
      LAYOUT,
    )
  checkFinite(name, array)
  const indices = indicesAlong(array.axes.toReversed())
  const coordinates = new Float64Array(array.values.length).map((_, i) =>
    array.complex ? array.values[2 * indices[i >> 1] + (i % 2)] : array.values[indices[i]],
  )
  if (coordinates.every((value) => value === 0))
    throw new InputError(`${name}: every point of ${describeArray(array)} is 0.`, LAYOUT)
  return { k: withoutFlatZ(coordinates, dimensions), samples, shape }
}
