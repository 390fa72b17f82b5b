import { masksOf, type NamedImage, type NamedMask } from '../../src/measure/compare.ts'
import { volumeMask, type Region } from '../../src/measure/regions.ts'
import { extensionOf, fileName } from '../../src/scan/files.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { readMagnitudes, withAxesOf, type ImageFile } from './reference.ts'
import { readRegions } from './regions.ts'

/** From JSON regions or a mask image. Only the former have outlines. */
export async function readMasks(
  path: string,
  reference: ImageFile,
): Promise<{ masks: NamedMask[]; regions: Region[] }> {
  const { matrix } = reference.image
  const regions = extensionOf(path) === '.json' ? readRegions(path) : []
  const masks =
    regions.length > 0
      ? regions.map((region) => ({ name: region.name ?? '', mask: volumeMask(region, matrix) }))
      : masksOf(checkedMask(withAxesOf(await readMagnitudes(path), reference), reference))
  const empty = masks.find(({ mask }) => !mask.includes(1))
  if (!empty) return { masks, regions }
  throw new InputError(
    `The region "${empty.name}" in ${fileName(path)} holds no pixel of the ${matrix.join('×')} image.`,
    'Check its position and its slice, which count from 0.',
  )
}

function checkedMask(mask: NamedImage, { name, image }: NamedImage): NamedImage {
  const { matrix, values } = mask.image
  if (
    matrix[0] === image.matrix[0] &&
    matrix[1] === image.matrix[1] &&
    image.values.length % values.length === 0
  )
    return mask
  throw new InputError(
    `The mask ${mask.name} is ${matrix.join('×')}, and ${name} is ${image.matrix.join('×')}.`,
    'Give a mask of the same size, or of one slice.',
  )
}
