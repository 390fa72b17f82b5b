import { bestScale } from '../../src/measure/compare.ts'
import { errorFigures, type ErrorFigures } from '../../src/measure/errors.ts'
import { product } from '../../src/numerics/statistics.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { complexOf, exactly, numbersOf, sizesOf, type Numbers } from './numbers.ts'

/** A result, a simulation's truth, or a plain array: nested, or flat with the other image's shape. */
export type ImageInput = Numbers | { values: Numbers; shape?: readonly number[]; complex?: boolean }

export interface CompareOptions {
  /** Not 0 where a pixel counts. It covers a plane, a volume or the whole image, and repeats over the rest. */
  mask?: Numbers
  /** First scales the image to the reference, by least squares. */
  fitScale?: boolean
  /** Of two flat arrays. Without it they are one row each, which matters to `ssim` and `imse`. */
  shape?: readonly number[]
}

interface Magnitudes {
  values: Float32Array
  /** Without the axes of length 1. */
  shape: number[]
}

/** The figures of `stillscan compare`. Complex values count by their magnitude. */
export function compare(
  image: ImageInput,
  reference: ImageInput,
  { mask, fitScale, shape: stated }: CompareOptions = {},
): ErrorFigures {
  const own = magnitudesOf('The image', image, stated)
  const truth = magnitudesOf('The reference', reference, stated)
  const [shape, other] = [own.shape, truth.shape].sort((a, b) => b.length - a.length)
  if (product(shape) !== product(other) || (other.length > 1 && shape.join() !== other.join()))
    throw new InputError(
      `The image is ${own.shape.join('×')}, and the reference is ${truth.shape.join('×')}.`,
      'Reconstruct both to the same size, with matrix, and with their coils combined.',
    )
  if (!truth.values.some(Boolean))
    throw new InputError('The reference is 0 everywhere, so there is nothing to measure against.')
  const factor = fitScale ? bestScale(own.values, truth.values) : 1
  const [width = 1, height = 1] = shape.toReversed()
  const scaled = own.values.map((value) => factor * value)
  return errorFigures(scaled, truth.values, width, height)(mask && regionOf(mask, shape))
}

function magnitudesOf(name: string, given: ImageInput, stated?: readonly number[]): Magnitudes {
  const isBare = Array.isArray(given) || ArrayBuffer.isView(given)
  const image = (isBare ? { values: given } : { ...given }) as Exclude<ImageInput, Numbers>
  const { values, shape: nesting } = numbersOf(`${name}'s values`, image.values)
  const flat = [Math.ceil(values.length / (image.complex ? 2 : 1))]
  const found = nesting.length > 1 && !image.complex ? nesting : (stated ?? flat)
  const sizes = sizesOf(`${name}'s shape`, image.shape ?? found)
  const shape = sizes.filter((size) => size > 1)
  if (!image.complex) {
    exactly(`${name}'s values`, values, product(sizes), `${sizes.join('×')}, or another shape`)
    return { shape, values: Float32Array.from(values) }
  }
  const pairs = complexOf(`${name}'s values`, values, sizes)
  const magnitudes = new Float32Array(pairs.length / 2)
  return { shape, values: magnitudes.map((_, i) => Math.hypot(pairs[2 * i], pairs[2 * i + 1])) }
}

function regionOf(mask: Numbers, shape: number[]): Uint8Array {
  const { values } = numbersOf('The mask', mask)
  const fits = shape.some((_, axis) => product(shape.slice(axis)) === values.length)
  if (!fits || values.length < product(shape.slice(-2)) || !values.some(Boolean))
    throw new InputError(
      `The mask is empty, or its ${values.length} values do not cover an image of ${shape.join('×')}.`,
      'Give a number for each pixel of a plane, of a volume or of the whole image, with 0 outside the region.',
    )
  return new Uint8Array(product(shape)).map((_, i) => Number(values[i % values.length] !== 0))
}
