import type { ScanFormat } from '../format.ts'

export const HDF5: ScanFormat = {
  name: 'ISMRMRD, fastMRI',
  files: '.h5',
  extensions: ['.h5', '.hdf5'],
  recognises: (_, content) => content === 'hdf5',
  read: async (...given) => (await import('./hdf5-scan.ts')).readHdf5Scan(...given),
}
