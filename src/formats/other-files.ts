// Files that people bring and that hold no scan for Stillscan: what each is, and the way out.
import { readBytes, type ByteSource } from '../scan/files.ts'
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
  // Spreading the bytes would take ten times as long.
  return {
    name: source.name,
    bytes,
    text: Reflect.apply(String.fromCharCode, undefined, bytes) as string,
  }
}

const OTHERS: { matches: (head: Head) => boolean; what: string; wayOut: string }[] = [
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
]

export function refuseKnownOthers(source: ByteSource, head = headOf(source)): void {
  const other = OTHERS.find(({ matches }) => matches(head))
  if (other) throw new InputError(`${source.name} is ${other.what}.`, other.wayOut)
}
