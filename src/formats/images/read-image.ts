import { fileName, filesIn, readBytes, type ByteSource, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkBytes } from '../../scan/limits.ts'
import { scannerImageIn } from '../bruker/folder.ts'
import { identify, isArrayFormat, isNifti } from '../identify.ts'
import type { ReferenceImage } from './reference-image.ts'

export type { ReferenceImage }

/** Opens a finished image: a file, a folder with one DICOM series, or FILE:VARIABLE. */
export async function readImage(given: string, files: Files): Promise<ReferenceImage> {
  const [, path = given, variable] = files.exists(given)
    ? []
    : (/^(.+):([^:\\]+)$/.exec(given) ?? [])
  const picture = scannerImageIn(path, files)
  if (picture) return (await import('../bruker/scanner-image.ts')).readScannerImage(picture, files)
  if (filesIn(files, path).length > 0)
    return (await import('./dicom/read-dicom.ts')).readDicom(
      fileName(path.replace(/[\\/]+$/, '')),
      dicomFilesIn(path, files),
    )
  const source = files.open(path)
  const { name } = source
  const format = identify(source)
  checkBytes(name, source.size)
  if (format === 'dicom') return (await import('./dicom/read-dicom.ts')).readDicom(name, [source])
  if (format === 'par') return (await import('./par-rec.ts')).readParRec(path, files)
  if (format === 'png') return (await import('./png.ts')).readPng(name, readBytes(source))
  if (format === 'tiff') return (await import('./tiff.ts')).readTiff(name, readBytes(source))
  if (isArrayFormat(format)) {
    const { readArrayFile } = await import('../arrays/array-file.ts')
    return (await import('./array-image.ts')).arrayImage(await readArrayFile(path, files), variable)
  }
  const bytes =
    format === 'gzip'
      ? (await import('../inflate.ts')).inflateGzip(name, readBytes(source))
      : format === 'nifti'
        ? readBytes(source)
        : undefined
  if (bytes && isNifti(String.fromCharCode(...bytes.subarray(0, 348))))
    return (await import('./nifti.ts')).readNifti(name, bytes)
  throw new InputError(
    `${name} is not a kind of image that Stillscan reads.`,
    'Give DICOM, PAR/REC, 2dseq, NIfTI, PNG, TIFF, .npy, MAT or BART .cfl. Reconstruct raw data first.',
  )
}

export function dicomFilesIn(folder: string, files: Files): ByteSource[] {
  return filesIn(files, folder).flatMap((path) => {
    try {
      return identify(files.open(path)) === 'dicom' ? [files.open(path)] : []
    } catch (error) {
      if (error instanceof InputError) return []
      throw error
    }
  })
}
