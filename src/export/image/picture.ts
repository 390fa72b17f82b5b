import { middleSlice } from '../../scan/image.ts'
import { encodePng } from '../png.ts'
import { provenanceLine } from '../provenance.ts'
import { toLevels } from '../window.ts'
import { checkPlane, shownPixelMm, shownPlane, windowFor, type Subject } from './subject.ts'

export const TOP_LEVEL = 2 ** 16 - 1

/** One slice of the first echo and frame as a 16-bit PNG, windowed for the eye. */
export function encodeImagePng(subject: Subject, slice = middleSlice(subject.image)): Uint8Array {
  const { scan, image, recipe, provenance } = subject
  checkPlane(scan.name, image, { slice })
  const { width, height, values } = shownPlane(scan, image, { frame: 0, echo: 0, slice })
  const window = windowFor(recipe, values)
  return encodePng(
    { width, height, channels: 1, data: toLevels(values, window, TOP_LEVEL) },
    {
      comment: provenanceLine({ ...provenance, slice, valuePerLevel: window[1] / TOP_LEVEL }),
      pixelMm: shownPixelMm(scan, image.matrix),
    },
  )
}
