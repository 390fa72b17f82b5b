import type { ScanFormat } from '../format.ts'

/** The name of a configuration, which may come first, has a fixed length. */
const NAME_BYTES = 1026

/** Then comes a configuration or the XML header: its number, its length and its text. */
function opensStream(text: string): boolean {
  const rest = text.startsWith('\x01\0') ? text.slice(NAME_BYTES) : text
  return ['\x02\0', '\x03\0'].includes(rest.slice(0, 2)) && /^\0\s*[<{]/.test(rest.slice(5, 64))
}

export const ISMRMRD_STREAM: ScanFormat = {
  name: 'ISMRMRD',
  files: 'a stream, such as scan.mrd',
  extensions: ['.mrd'],
  recognises: ({ text }) => opensStream(text),
  read: async (...given) => (await import('./stream.ts')).readStream(...given),
}
