// DICOM images: one file, a series, or an enhanced file of many frames.
import dicomParser, { type DataSet } from 'dicom-parser'
import { joinBytes, readBytes, type ByteSource } from '../../../scan/files.ts'
import { InputError } from '../../../scan/input-error.ts'
import { checkBytes } from '../../../scan/limits.ts'
import { withoutRepeats, type Note } from '../../../scan/notes.ts'
import { orDamaged } from '../../damaged.ts'
import { inflateRaw } from '../../inflate.ts'
import { stackPictures, type Picture, type ReferenceImage } from '../reference-image.ts'
import { decoderFor } from './codecs.ts'
import { tilesOf } from './mosaic.ts'
import { pictureOf } from './picture.ts'
import { framesOf } from './pixels.ts'
import { TAG } from './tags.ts'

export async function readDicom(name: string, sources: ByteSource[]): Promise<ReferenceImage> {
  const sets = sources
    .map((source) => ({ file: source.name, set: parse(source) }))
    .filter(({ set }) => TAG.pixels in set.elements)
  if (sets.length === 0)
    throw new InputError(
      `${name} holds no DICOM pixels.`,
      'Give the image files of a series, and check that they were copied whole.',
    )
  const series = new Set(sets.map(({ set }) => set.string(TAG.series)))
  if (series.size > 1)
    throw new InputError(
      `${name} holds ${series.size} DICOM series.`,
      'Give one file, or a folder with one series.',
    )
  const notes: Note[] = []
  const pictures: Picture[][] = []
  for (const { file, set } of sets) {
    const decoder = await decoderFor(file, set, notes)
    pictures.push(
      orDamaged(file, 'a DICOM element is malformed', () =>
        framesOf(file, set, decoder).flatMap((frame, n, { length }) =>
          tilesOf(file, set, pictureOf(set, frame, n, length), notes),
        ),
      ),
    )
  }
  const stacked = stackPictures(name, 'dicom', pictures.flat())
  return { ...stacked, notes: withoutRepeats([...notes, ...stacked.notes]) }
}

function parse(source: ByteSource): DataSet {
  checkBytes(source.name, source.size)
  const bytes = readBytes(source)
  const inflater = (_: unknown, start: number): Uint8Array =>
    joinBytes([bytes.subarray(0, start), inflateRaw(source.name, bytes.subarray(start))])
  return orDamaged(source.name, 'its DICOM elements cannot be read', () =>
    dicomParser.parseDicom(bytes, { inflater }),
  )
}
