import type { ScanFormat } from '../format.ts'
import { leadIn, scanFolderOf } from './folder.ts'

export const BRUKER: ScanFormat = {
  name: 'Bruker ParaVision',
  files: "a scan's folder, or any file in it",
  extensions: [],
  recognises: ({ name }) =>
    /^(acqp|fid|ser|rawdata\.job\d+)$/.test(name) || /\.PvDatasets$/i.test(name),
  leadOf(path, files) {
    const folder = scanFolderOf(path, files)
    return folder && leadIn(folder, files)
  },
  read: async (...given) => (await import('./bruker-scan.ts')).readBrukerScan(...given),
}
