/** What a batch can write for each scan: images, the motion table, and the usual figure. */
export const BATCH_FORMATS = [
  'npy',
  'nii',
  'nii.gz',
  'mat',
  'cfl',
  'png',
  'tif',
  'dicom',
  'csv',
  'svg',
  'pdf',
] as const
export type BatchFormat = (typeof BATCH_FORMATS)[number]

export const USUAL_FORMATS: BatchFormat[] = ['npy', 'png']
