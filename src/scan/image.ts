import type { Vec3 } from './scan.ts'

/** Values in C order as [coil, frame, echo, z or slice, y, x]. */
export interface Image {
  matrix: Vec3
  echoes: number
  frames: number
  /** More than 1 only where the coils are not combined. */
  coils: number
  complex: boolean
  values: Float32Array
}

export interface Plane {
  width: number
  height: number
  values: Float32Array
}

export interface PlaneIndex {
  frame: number
  echo: number
  slice: number
}

/** The array's shape, without the axes of length 1. */
export function arrayShape({ coils, frames, echoes, matrix }: Image): number[] {
  return [coils, frames, echoes, ...matrix.toReversed()].filter((length) => length > 1)
}

export function middleSlice({ matrix }: Pick<Image, 'matrix'>): number {
  return Math.floor(matrix[2] / 2)
}

/** One slice as real values: of a complex image, the root sum of squares over its coils. */
export function planeOf(image: Image, { frame, echo, slice }: PlaneIndex): Plane {
  const [width, height, depth] = image.matrix
  const count = width * height
  const first = ((frame * image.echoes + echo) * depth + slice) * count
  if (!image.complex) return { width, height, values: image.values.slice(first, first + count) }
  const power = new Float64Array(count)
  for (let at = 2 * first; at < image.values.length; at += image.values.length / image.coils) {
    for (let i = 0; i < count; i++)
      power[i] += image.values[at + 2 * i] ** 2 + image.values[at + 2 * i + 1] ** 2
  }
  return { width, height, values: Float32Array.from(power, Math.sqrt) }
}
