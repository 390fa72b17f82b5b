import { extensionOf, partnersOf } from '../../scan/files.ts'
import type { ScanFormat } from '../format.ts'
import { twixLayout } from './signs.ts'

export const SIEMENS: ScanFormat = {
  name: 'Siemens',
  files: '.dat, with its .seq for Pulseq',
  extensions: ['.dat'],
  recognises: ({ bytes }) => twixLayout(bytes) !== undefined,
  leadOf: (path, files) =>
    extensionOf(path) === '.seq' ? partnersOf(files, path, ['.dat']).at(0) : undefined,
  read: async (...given) => (await import('./siemens-scan.ts')).readSiemensScan(...given),
}
