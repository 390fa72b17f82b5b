import { dot } from '../numerics/complex.ts'
import { planeOf, type Image } from '../scan/image.ts'
import { InputError } from '../scan/input-error.ts'
import { counted } from '../scan/notes.ts'
import { ask } from '../scan/remedy.ts'
import { errorFigures, type ErrorFigures } from './errors.ts'

export interface NamedImage {
  name: string
  image: Image
}

/** The mask covers one plane, one volume or the whole image, and repeats over the rest. */
export interface NamedMask {
  name: string
  mask: Uint8Array
}

export interface Comparison extends ErrorFigures {
  image: string
  roi: string
}

/** The name of the region that is the whole image. */
export const WHOLE_IMAGE = 'all'
const MOST_LABELS = 64

/** Complex values become magnitudes, and coils their root sum of squares. */
export function magnitudeOf(image: Image): Image {
  if (!image.complex) return image
  const [width, height, depth] = image.matrix
  const planes = depth * image.echoes * image.frames
  const values = new Float32Array(planes * width * height)
  for (let slice = 0; slice < planes; slice++)
    values.set(planeOf(image, { frame: 0, echo: 0, slice }).values, slice * width * height)
  return { ...image, coils: 1, complex: false, values }
}

/** Only the planes count, since a bare array does not say which of its axes are slices or echoes. */
export function checkAlike(first: NamedImage, second: NamedImage): void {
  const [a, b] = [first, second].map(({ image: { matrix, values } }) => {
    const planes = values.length / (matrix[0] * matrix[1])
    return `${counted(planes, 'plane')} of ${matrix[0]}×${matrix[1]}`
  })
  if (a === b) return
  throw new InputError(
    `${first.name} has ${a}, and ${second.name} has ${b}.`,
    'Reconstruct both to the same size, with --matrix.',
    ask('matrix'),
  )
}

/** The factor that brings `values` closest to `reference`, in least squares. */
export function bestScale(values: Float32Array, reference: Float32Array): number {
  return dot(values, reference) / dot(values, values) || 1
}

/** Over the whole image, and then in each region. Both images are magnitudes. */
export function compareImages(
  image: NamedImage,
  reference: NamedImage,
  regions: readonly NamedMask[],
): Comparison[] {
  checkAlike(image, reference)
  const { values, matrix } = reference.image
  const figuresIn = errorFigures(image.image.values, values, matrix[0], matrix[1])
  const repeated = (mask: Uint8Array): Uint8Array =>
    new Uint8Array(values.length).map((_, i) => mask[i % mask.length])
  return [
    { image: image.name, roi: WHOLE_IMAGE, ...figuresIn() },
    ...regions.map(({ name, mask }) => ({
      image: image.name,
      roi: name,
      ...figuresIn(repeated(mask)),
    })),
  ]
}

/** An image of whole-numbered labels gives a region for each; any other, the one where it is not 0. */
export function masksOf({ name, image: { values } }: NamedImage): NamedMask[] {
  const labels = [...new Set(values)].filter((value) => value !== 0).sort((a, b) => a - b)
  if (labels.length < 2 || labels.length > MOST_LABELS || !labels.every(Number.isInteger))
    return [{ name, mask: Uint8Array.from(values, (value) => Number(value !== 0)) }]
  return labels.map((label) => ({
    name: `${name} ${label}`,
    mask: Uint8Array.from(values, (value) => Number(value === label)),
  }))
}
