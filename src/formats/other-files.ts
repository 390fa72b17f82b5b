// Files that people bring and that hold no scan for Stillscan: what each is, and the way out.
import { fileName, filesIn, readBytes, viewOf, type ByteSource, type Files } from '../scan/files.ts'
import { InputError } from '../scan/input-error.ts'

export const HEAD_BYTES = 8192

export interface Head {
  name: string
  bytes: Uint8Array
  /** One character for each byte. */
  text: string
}

export function headOf(source: ByteSource): Head {
  const bytes = readBytes(source, 0, HEAD_BYTES)
  return { name: source.name, bytes, text: String.fromCharCode(...bytes) }
}

/** Since VD a twix file opens with a table of its measurements, the first of which starts at 10240. */
function isTwix({ bytes, text }: Head): boolean {
  if (bytes.length < 24) return false
  const [zero, count, , , offset] = [0, 4, 8, 12, 16].map((at) => viewOf(bytes).getUint32(at, true))
  return (
    text.startsWith('Config\0', 8) || (zero === 0 && count >= 1 && count <= 64 && offset === 10240)
  )
}

const BRUKER_WAY_OUT =
  'Convert it to ISMRMRD with bruker_to_ismrmrd or MRIReco.jl, or save its k-space as .npy with the brukerapi package.'

/** Raw data that needs converting first. A folder's listing counts it as a scan, so that it is not passed over. */
export class ForeignScan extends InputError {}

const OTHERS: { matches: (head: Head) => boolean; what: string; wayOut: string; isScan?: true }[] =
  [
    { matches: ({ text }) => text === '', what: 'empty', wayOut: 'Copy it again.' },
    {
      matches: ({ text }) => text.startsWith('version https://git-lfs'),
      what: 'a Git LFS pointer, not the data itself',
      wayOut: 'Run "git lfs pull" in its repository.',
    },
    {
      matches: ({ text }) => /^\s{0,9}<(!doctype html|html)/i.test(text),
      what: 'a web page, not the data itself',
      wayOut: 'Download it again, by the link to the raw file.',
    },
    {
      matches: ({ text }) => text.startsWith('# Created by Octave'),
      what: "in Octave's text format, which Stillscan does not read",
      wayOut: 'In Octave, save it again with "save -v7".',
    },
    {
      matches: isTwix,
      isScan: true,
      what: 'a Siemens twix file, which Stillscan does not read',
      wayOut:
        'Convert it to ISMRMRD with "siemens_to_ismrmrd -f FILE.dat -o FILE.h5", and open that.',
    },
    {
      matches: ({ name, text }) =>
        /^P\d+\.7$/i.test(name) || /GE_MED_NMR|INVALIDNMR/.test(text.slice(0, 512)),
      what: 'a GE P-file, which Stillscan does not read',
      wayOut: 'Convert it to ISMRMRD with ge_to_ismrmrd, and open that.',
    },
    {
      matches: ({ name, text }) =>
        /^(fid|ser|acqp|2dseq|rawdata\.job\d+)$/.test(name) ||
        text.startsWith('##TITLE=Parameter List'),
      what: 'part of a Bruker ParaVision scan, which Stillscan does not read',
      wayOut: BRUKER_WAY_OUT,
    },
  ]

export function refuseKnownOthers(source: ByteSource, head = headOf(source)): void {
  const other = OTHERS.find(({ matches }) => matches(head))
  if (other)
    throw new (other.isScan ? ForeignScan : InputError)(
      `${source.name} is ${other.what}.`,
      other.wayOut,
    )
}

/** The folder of one scan, or of a study of several. */
export function refuseBrukerFolder(path: string, files: Files): void {
  if (
    filesIn(files, path).some(
      (inner) => fileName(inner) === 'acqp' || files.exists(`${inner}/acqp`),
    )
  )
    throw new InputError(
      `${path} is a Bruker ParaVision folder, which Stillscan does not read.`,
      BRUKER_WAY_OUT,
    )
}
