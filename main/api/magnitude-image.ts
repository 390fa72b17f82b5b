import { planeOf, type Image } from '../../src/scan/image.ts'

/** The window shows one real value for each voxel. It asks for phase and coils slice by slice. */
export function magnitudeImage(image: Image): Image {
  if (!image.complex) return image
  const [width, height, depth] = image.matrix
  const planes = depth * image.echoes * image.frames
  const values = new Float32Array(planes * width * height)
  for (let slice = 0; slice < planes; slice++)
    values.set(planeOf(image, { frame: 0, echo: 0, slice }).values, slice * width * height)
  return { ...image, coils: 1, complex: false, values }
}
