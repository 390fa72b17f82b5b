import { encodePng } from '../png.ts'
import { provenanceLine } from '../provenance.ts'
import { middleCut } from '../view.ts'
import { toLevels } from '../window.ts'
import { checkPlane, shownPixelMm, shownPlane, windowFor, type Subject } from './subject.ts'

export const TOP_LEVEL = 2 ** 16 - 1

/** One slice as a 16-bit PNG, windowed for the eye. */
export function encodeImagePng(subject: Subject, asked?: number): Uint8Array {
  const { scan, image, recipe, provenance, shown } = subject
  const { plane, echo = 0, frame = 0 } = shown ?? {}
  const index = { frame, echo, slice: asked ?? middleCut(image.matrix, plane) }
  checkPlane(scan.name, image, index, plane)
  const { width, height, values } = shownPlane(scan, image, index, shown)
  const window = shown?.window ?? windowFor(recipe, values)
  // Levels are in proportion to the values only where the window starts at 0.
  const valuePerLevel = window[0] === 0 ? window[1] / TOP_LEVEL : undefined
  return encodePng(
    { width, height, channels: 1, data: toLevels(values, window, TOP_LEVEL) },
    {
      comment: provenanceLine({ ...provenance, slice: index.slice, shown, valuePerLevel }),
      pixelMm: shownPixelMm(scan, image.matrix, shown),
    },
  )
}
