// The field of a finished reconstruction, for figures, movies and files.
import { fieldImage, outputVoxelMm } from '../../motion/warp/field-image.ts'
import { range } from '../../numerics/statistics.ts'
import type { Image, PlaneIndex } from '../../scan/image.ts'
import { InputError } from '../../scan/input-error.ts'
import { change } from '../../scan/remedy.ts'
import { placeImage, type Subject } from '../image/subject.ts'
import type { Processed } from '../layout/sources.ts'
import { cutThrough, orientationOf, type View } from '../view.ts'
import { fieldOverlay, orientOverlay, type FieldOverlay, type FieldVolume } from './overlay.ts'

function fieldOf({ scan, image, correction }: Processed): FieldVolume {
  const [{ fields }, { matrix }] = [correction, image]
  if (fields)
    return { image: fieldImage(scan, fields, matrix), voxelMm: outputVoxelMm(scan, matrix) }
  throw new InputError(
    `No warp was undone in ${scan.name}, so there is no displacement field.`,
    'Use --motion warp.',
    [change('Undo a warp', { motion: 'warp' })],
  )
}

export function shownOverlay(result: Processed, index: PlaneIndex, view: View): FieldOverlay {
  const picture = cutThrough(result.image, index, view.plane)
  const overlay = fieldOverlay(fieldOf(result), picture, index.slice, view.plane)
  return orientOverlay(overlay, orientationOf(result.scan.geometry, view))
}

export function fieldUnit({ scan }: Pick<Processed, 'scan'>): string {
  return scan.fovMm?.[0] ? 'mm' : 'px'
}

/** The subject's image is a field. Gives it with its parts towards the patient's right, front and head, as NIfTI has them. */
export function fieldInRas(subject: Subject): Image {
  const { image } = subject
  const directions = placeImage(subject).stepsMm.map((step) =>
    step.map((mm) => mm / Math.hypot(...step)),
  )
  const voxels = image.values.length / 3
  const values = new Float32Array(3 * voxels)
  for (const to of range(3))
    for (const from of range(3)) {
      const share = (to < 2 ? -1 : 1) * directions[from][to]
      for (let i = 0; i < voxels; i++)
        values[to * voxels + i] += share * image.values[from * voxels + i]
    }
  return { ...image, values }
}
