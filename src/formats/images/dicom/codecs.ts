// The transfer syntaxes that compress pixels. A codec is loaded when a file first needs it.
import type { DataSet } from 'dicom-parser'
import { InputError } from '../../../scan/input-error.ts'
import { warning, type Note } from '../../../scan/notes.ts'
import type { Decoder } from './pixels.ts'
import { decodeRle } from './rle.ts'
import { TAG } from './tags.ts'

interface Codec {
  name: string
  /** What follows 1.2.840.10008.1.2. */
  syntaxes: string[]
  load(): Promise<Decoder>
}

const PLAIN_SYNTAX = /^1\.2\.840\.10008\.1\.2(\.1|\.1\.99|\.2)?$/
const UNPACK = 'Unpack it with "gdcmconv --raw" or dcmdjpeg, or convert it to NIfTI with dcm2niix.'
const jpeg = (): Promise<typeof import('./jpeg.ts')> => import('./jpeg.ts')

const CODECS: Codec[] = [
  { name: 'RLE', syntaxes: ['5'], load: async () => decodeRle },
  {
    name: 'lossless JPEG',
    syntaxes: ['4.57', '4.70'],
    load: async () => (await jpeg()).lossless(),
  },
  { name: 'JPEG-LS', syntaxes: ['4.80', '4.81'], load: async () => (await jpeg()).jpegLs() },
  { name: 'JPEG 2000', syntaxes: ['4.90', '4.91'], load: async () => (await jpeg()).jpeg2000() },
]

const loaded = new Map<Codec, Decoder>()

/** Undefined where the pixels are plain. */
export async function decoderFor(
  file: string,
  set: DataSet,
  notes: Note[],
): Promise<Decoder | undefined> {
  if (set.string(TAG.lossy) === '01')
    notes.push(
      warning(
        'lossy-reference',
        'The DICOM images were compressed with loss, which adds to every error measured against them.',
      ),
    )
  const syntax = set.string(TAG.syntax) ?? ''
  if (PLAIN_SYNTAX.test(syntax)) return undefined
  const codec = CODECS.find(({ syntaxes }) =>
    syntaxes.some((end) => syntax === `1.2.840.10008.1.2.${end}`),
  )
  if (!codec)
    throw new InputError(
      `${file} is compressed DICOM of a kind that Stillscan does not unpack. It reads ${CODECS.map(({ name }) => name).join(', ')}.`,
      UNPACK,
    )
  try {
    const decoder = loaded.get(codec) ?? (await codec.load())
    loaded.set(codec, decoder)
    return decoder
  } catch {
    throw new InputError(
      `${file} is compressed with ${codec.name}, whose decoder could not be loaded.`,
      UNPACK,
    )
  }
}
