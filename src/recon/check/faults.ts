/** The codes of the warnings that say that the picture itself is wrong, whatever the object did. */
export const PICTURE_FAULTS: readonly string[] = [
  'lines-unsorted',
  'image-in-corners',
  'lines-aliased',
  'undersampled',
  'weights-misfit',
  'off-resonance',
]
