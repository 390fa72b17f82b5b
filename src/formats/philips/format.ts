import { extensionOf, partnersOf, type Files } from '../../scan/files.ts'
import type { ScanFormat } from '../format.ts'
import { identify } from '../identify.ts'
import { DATA_EXTENSIONS } from './data-file.ts'

function partnerOf(path: string, files: Files, ...extensions: string[]): string | undefined {
  return partnersOf(files, path, extensions).at(0)
}

export const PHILIPS_LIST: ScanFormat = {
  name: 'Philips',
  files: '.list with .data',
  extensions: ['.list'],
  recognises: (_, content) => content === 'list',
  leadOf(path, files) {
    const extension = extensionOf(path)
    const isOfLab = extension === '.raw' && partnerOf(path, files, '.lab') !== undefined
    return DATA_EXTENSIONS.includes(extension) && !isOfLab
      ? partnerOf(path, files, '.list')
      : undefined
  },
  takes: ['mix'],
  read: async (...given) => (await import('./list-scan.ts')).readListScan(...given),
}

export const PHILIPS_LAB: ScanFormat = {
  name: 'Philips',
  files: '.lab with .raw and .sin',
  extensions: ['.lab'],
  recognises: (_, content) => content === 'lab' || content === 'sin',
  leadOf(path, files) {
    const extension = extensionOf(path)
    if (extension === '.sin') return partnerOf(path, files, '.lab')
    return extension === '.raw' ? partnerOf(path, files, '.lab', '.sin') : undefined
  },
  takes: ['mix'],
  async read(source, files, options) {
    const role = identify(source) === 'sin' ? '.sin' : '.lab'
    return (await import('./lab-scan.ts')).readLabScan(source.path, role, files, options)
  },
}
