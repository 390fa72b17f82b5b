import type { ScanFormat } from '../format.ts'

export const GE: ScanFormat = {
  name: 'GE',
  files: 'P-file, such as P12345.7',
  extensions: ['.7'],
  recognises: ({ name, text }, content) =>
    [34, 110].some((at) => /^(GE_MED_NMR|INVALIDNMR)/.test(text.slice(at, at + 10))) ||
    // Any other revision gets the reader's answer.
    (content === undefined && /^P\d+\.7$/i.test(name) && text.includes('\0')),
  read: async (...given) => (await import('./ge-scan.ts')).readGeScan(...given),
}
