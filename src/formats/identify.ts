// Recognises a file by its content.
import { extensionOf, readBytes, type ByteSource } from '../scan/files.ts'
import { InputError } from '../scan/input-error.ts'
import { isMat5 } from './arrays/mat5.ts'
import { looksLikeList } from './philips/list-text.ts'

export type ArrayFormat = 'mat' | 'npy' | 'npz' | 'cfl'

const HEAD_BYTES = 8192
const CONVERT = 'Save its k-space as MAT (-v7), .npy, .npz or BART .cfl, and open that.'

/** Files that people bring and that Stillscan does not read: what each is, and the way out. */
const OTHERS: {
  matches: (head: string, extension: string) => boolean
  what: string
  wayOut: string
}[] = [
  { matches: (head) => head === '', what: 'empty', wayOut: 'Copy it again.' },
  {
    matches: (head) => head.startsWith('version https://git-lfs'),
    what: 'a Git LFS pointer, not the data itself',
    wayOut: 'Run "git lfs pull" in its repository.',
  },
  {
    matches: (head) => head.startsWith('MATLAB 7.3'),
    what: 'a MAT v7.3 file, which Stillscan does not read',
    wayOut: "In MATLAB, save it again with save(name, '-v7').",
  },
  {
    matches: (head) => head.startsWith('MATLAB 5.0'),
    what: 'a MAT file with a damaged header',
    wayOut: 'Copy or save it again.',
  },
  {
    matches: (head) => head.startsWith('\x89HDF'),
    what: 'an HDF5 file, which Stillscan does not read',
    wayOut: CONVERT,
  },
  {
    matches: (head) => head.startsWith('DICM', 128),
    what: 'a DICOM image, not raw data',
    wayOut: 'Export the raw data from the scanner.',
  },
  {
    matches: (_, extension) => ['.lab', '.sin'].includes(extension),
    what: 'part of a Philips .lab/.raw/.sin export, which Stillscan does not read',
    wayOut: 'Export the scan as .list/.data.',
  },
]

/** Throws for a file that is known not to be readable, and gives `undefined` for an unknown one. */
export function identify(source: ByteSource): ArrayFormat | 'philips-list' | undefined {
  const bytes = readBytes(source, 0, HEAD_BYTES)
  const head = String.fromCharCode(...bytes)
  const extension = extensionOf(source.name)
  if (isMat5(bytes)) return 'mat'
  if (head.startsWith('\x93NUMPY')) return 'npy'
  if (head.startsWith('PK\x03\x04')) return 'npz'
  if (looksLikeList(head)) return 'philips-list'
  const other = OTHERS.find(({ matches }) => matches(head, extension))
  if (other) throw new InputError(`${source.name} is ${other.what}.`, other.wayOut)
  return extension === '.cfl' || head.startsWith('# Dimensions') ? 'cfl' : undefined
}
