// Each writer is loaded only when its format is asked for.
import type { Patient } from '../../src/export/dicom/series.ts'
import type { Subject } from '../../src/export/image/subject.ts'
import { withoutExtension } from '../../src/scan/files.ts'
import { voxelSpacingMm } from '../../src/scan/geometry.ts'
import { asOneOutput, checkOutput, writeWhole } from '../output.ts'
import { endingOf, FOLDER, formatOf } from './formats.ts'
import { provenanceOf, sidecarOf, writeSidecar, type Origin } from './provenance.ts'

export interface ImageExport extends Origin, Omit<Subject, 'provenance'> {
  /** The slice that a PNG shows. Default: the middle one. */
  slice?: number
  patient?: Patient
  /** True if the image is a displacement field, which only NIfTI can say. */
  isField?: boolean
}

type Writer = (path: string, subject: Subject & ImageExport) => Promise<void>

const WRITERS = {
  async '.npy'(path, { image, provenance }) {
    const { encodeNpy } = await import('../../src/export/npy.ts')
    const { imageArray } = await import('../../src/export/image/arrays.ts')
    await writeWhole(path, encodeNpy(imageArray(image)))
    await writeSidecar(path, provenance)
  },
  async '.nii'(path, subject) {
    const { encodeImageNifti } = await import('../../src/export/image/nifti.ts')
    await writeWhole(path, encodeImageNifti(subject))
  },
  async '.nii.gz'(path, subject) {
    const { encodeImageNifti } = await import('../../src/export/image/nifti.ts')
    const [{ Readable }, { createGzip }] = [await import('node:stream'), await import('node:zlib')]
    // Noisy floats hardly compress, so a higher level only takes longer.
    await writeWhole(path, Readable.from(encodeImageNifti(subject)).pipe(createGzip({ level: 1 })))
  },
  async '.mat'(path, subject) {
    const { encodeImageMat } = await import('../../src/export/image/arrays.ts')
    await writeWhole(path, encodeImageMat(subject))
  },
  async '.cfl'(path, { image, provenance }) {
    const { encodeImageCfl } = await import('../../src/export/image/arrays.ts')
    const { header, data } = encodeImageCfl(image)
    await writeWhole(path, data)
    await writeWhole(headerOf(path), header)
    await writeSidecar(path, provenance)
  },
  async '.png'(path, subject) {
    const { encodeImagePng } = await import('../../src/export/image/picture.ts')
    await writeWhole(path, encodeImagePng(subject, subject.slice))
  },
  '.tif': writeTiff,
  '.tiff': writeTiff,
  async [FOLDER](path, subject) {
    const { writeDicom } = await import('./dicom.ts')
    await writeDicom(path, subject, subject.patient)
  },
} satisfies Record<string, Writer>

export type ImageFormat = keyof typeof WRITERS
export const IMAGE_FORMATS = Object.keys(WRITERS) as ImageFormat[]

/**
 * Refuses, before any work, a name of no known format, a place that cannot be written, and an
 * output that would replace one of `sources`, be it through a file that is written beside it.
 */
export function checkImagePath(path: string, sources: readonly string[] = []): void {
  formatOf(path, IMAGE_FORMATS, 'an image')
  for (const file of filesOfImage(path)) checkOutput(file, sources)
}

/** The output, and what is written beside it. */
export function filesOfImage(path: string): string[] {
  const format = endingOf(path, ['.cfl', '.npy'])
  return [
    path,
    ...(format === '.cfl' ? [headerOf(path)] : []),
    ...(format ? [sidecarOf(path)] : []),
  ]
}

/** The format follows the name's ending. What the user should know is added to `notes`. */
export async function writeImage(path: string, image: ImageExport): Promise<void> {
  const write: Writer = WRITERS[formatOf(path, IMAGE_FORMATS, 'an image')]
  const [x, y] = voxelSpacingMm(image.scan, image.image.matrix)
  const isArray = !endingOf(path, ['.png', '.tif', '.tiff'])
  const provenance = { ...provenanceOf(image), pixelMm2: (isArray && x * y) || undefined }
  await asOneOutput(() => write(path, { ...image, provenance }))
}

async function writeTiff(path: string, subject: Subject): Promise<void> {
  const { encodeImageTiff } = await import('../../src/export/image/tiff.ts')
  await writeWhole(path, encodeImageTiff(subject))
}

function headerOf(path: string): string {
  return `${withoutExtension(path)}.hdr`
}
