import { InputError } from './input-error.ts'
import { byteSize, grouped } from './notes.ts'

const LONGEST_AXIS = 16384
/** In one coil's volume, which one transform must hold. */
export const MOST_VOXELS = 2 ** 27
/** Of a file or an array that is read whole, and of an output image. */
export const MOST_BYTES = 2 ** 32 - 1

/** Refuses a matrix before anything of its size is allocated. */
export function checkMatrix(name: string, matrix: readonly number[]): void {
  const voxels = matrix.reduce((a, b) => a * b, 1)
  if (matrix.every((size) => size >= 1 && size <= LONGEST_AXIS) && voxels <= MOST_VOXELS) return
  throw new InputError(
    `${name} would need a matrix of ${matrix.join('×')}. The limit is ${grouped(LONGEST_AXIS)} along one axis and ${grouped(MOST_VOXELS)} voxels.`,
    'Check the file and --matrix.',
  )
}

export function checkBytes(what: string, bytes: number): void {
  if (bytes <= MOST_BYTES) return
  throw new InputError(
    `${what} would take ${byteSize(bytes)} of memory, and the limit is 4 GiB.`,
    'Check the file, or work on a part of it.',
  )
}
