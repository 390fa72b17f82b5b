import { extensionOf, partnersOf } from '../../scan/files.ts'
import type { ScanFormat } from '../format.ts'
import { isArrayFormat } from '../identify.ts'

export const ARRAYS: ScanFormat = {
  name: 'MATLAB, NumPy, BART',
  files: '.mat, .npy, .npz, .cfl',
  extensions: ['.mat', '.npz', '.npy', '.cfl'],
  recognises: ({ name }, content) =>
    isArrayFormat(content) || (!content && extensionOf(name) === '.cfl'),
  leadOf: (path, files) =>
    extensionOf(path) === '.hdr' ? partnersOf(files, path, ['.cfl']).at(0) : undefined,
  takes: ['axes', 'domain'],
  async read({ path }, files, options) {
    const { readArrayFile } = await import('./array-file.ts')
    const { arrayScan } = await import('./array-scan.ts')
    return arrayScan(await readArrayFile(path, files), files, options)
  },
}
