import { fieldInRas } from '../../src/export/field/of-result.ts'
import { fieldImage } from '../../src/motion/warp/field-image.ts'
import { warning } from '../../src/scan/notes.ts'
import type { Reconstruction } from '../workbench.ts'
import { formatOf } from './formats.ts'
import { writeImage } from './images.ts'
import { provenanceOf } from './provenance.ts'

const FIELD_FORMATS = ['.nii', '.nii.gz', '.npy'] as const

export function fieldFormatOf(path: string): (typeof FIELD_FORMATS)[number] {
  return formatOf(path, FIELD_FORMATS, 'a field')
}

/** A warp's displacement at the deepest breath. What the user should know is added to the result's notes. */
export function writeField(path: string, result: Reconstruction): Promise<void> {
  const { scan, correction, notes } = result
  if (!correction.fields)
    notes.push(warning('field-empty', `No warp was undone, so ${path} is 0 everywhere.`))
  const field = { ...result, image: fieldImage(scan, correction.fields ?? [], result.image.matrix) }
  if (fieldFormatOf(path) === '.npy') return writeImage(path, field)
  const image = fieldInRas({ ...field, provenance: provenanceOf(result) })
  return writeImage(path, { ...field, image, isField: true })
}
