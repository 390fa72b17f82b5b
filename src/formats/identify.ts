// Recognises a file by its content.
import { extensionOf, type ByteSource } from '../scan/files.ts'
import { damaged } from './damaged.ts'
import { headOf, refuseKnownOthers, type Head } from './other-files.ts'
import { looksLikeLab } from './philips/lab-labels.ts'
import { looksLikeList } from './philips/list-text.ts'
import { looksLikeSin } from './philips/sin-text.ts'
import { mat4Header } from './arrays/mat4.ts'

const ARRAY_FORMATS = ['mat4', 'mat5', 'mat73', 'hdf5', 'npy', 'npz', 'cfl'] as const
export const IMAGE_FORMATS = ['dicom', 'nifti', 'par', 'png', 'tiff'] as const

export type ArrayFormat = (typeof ARRAY_FORMATS)[number]
export type ImageFormat = (typeof IMAGE_FORMATS)[number]
export type Format = ArrayFormat | ImageFormat | 'list' | 'lab' | 'sin' | 'xlsx' | 'gzip'

/** HDF5 may start behind a block of the user's own, as MATLAB's does. */
export function hdf5Start(text: string): number | undefined {
  return [0, 512, 1024, 2048, 4096].find((at) => text.startsWith('\x89HDF\r\n\x1a\n', at))
}

export function isNifti(text: string): boolean {
  return /^n[+i]1\0/.test(text.slice(344, 348)) || /^n[+i]2\0/.test(text.slice(4, 8))
}

const SIGNS: [Format, (head: Head) => boolean][] = [
  ['mat73', ({ text }) => text.startsWith('MATLAB') && hdf5Start(text) !== undefined],
  ['hdf5', ({ text }) => hdf5Start(text) !== undefined],
  ['mat5', ({ text }) => ['\x00\x01IM', '\x01\x00MI'].includes(text.slice(124, 128))],
  ['npy', ({ text }) => text.startsWith('\x93NUMPY')],
  [
    'xlsx',
    ({ text }) =>
      text.startsWith('PK\x03\x04') &&
      /^(\[Content_Types]|_rels\/|xl\/|docProps\/)/.test(text.slice(30, 50)),
  ],
  ['npz', ({ text }) => text.startsWith('PK\x03\x04')],
  ['gzip', ({ text }) => text.startsWith('\x1f\x8b\x08')],
  ['png', ({ text }) => text.startsWith('\x89PNG')],
  ['dicom', ({ text }) => text.startsWith('DICM', 128)],
  ['tiff', ({ text }) => /^(II\*\0|MM\0\*)/.test(text)],
  ['nifti', ({ text }) => isNifti(text)],
  ['list', ({ text }) => looksLikeList(text)],
  ['par', ({ text }) => /^\.\s+Max\. number of (slices|echoes)/m.test(text)],
  ['sin', ({ text }) => looksLikeSin(text)],
  ['lab', ({ bytes }) => looksLikeLab(bytes)],
  ['mat4', ({ bytes }) => mat4Header(bytes, 0) !== undefined],
  ['cfl', ({ text }) => text.startsWith('# Dimensions')],
]

/** Bare numbers say nothing about themselves, so only here does the name decide. */
const BARE: Record<string, Format | undefined> = { '.cfl': 'cfl', '.rec': 'par' }

export function contentOf(head: Head): Format | undefined {
  return SIGNS.find(([, matches]) => matches(head))?.[0]
}

/** Throws for a file that is known not to be readable, and gives `undefined` for an unknown one. */
export function identify(source: ByteSource): Format | undefined {
  const head = headOf(source)
  const format = contentOf(head)
  if (format) return format
  refuseKnownOthers(source, head)
  if (head.text.startsWith('MATLAB ')) throw damaged(source.name, 'its MAT header is incomplete')
  return BARE[extensionOf(source.name)]
}

export function isArrayFormat(format: Format | undefined): format is ArrayFormat {
  return ARRAY_FORMATS.some((name) => name === format)
}

export function isImageFormat(format: Format | undefined): format is ImageFormat {
  return IMAGE_FORMATS.some((name) => name === format)
}
