/** Bit numbers, which ISMRMRD counts from 1. */
export const FLAG = {
  firstInSlice: 7,
  lastInSlice: 8,
  noise: 19,
  calibration: 20,
  calibrationAndImage: 21,
  reversed: 22,
  navigator: 23,
  phaseCorrection: 24,
  lastInMeasurement: 25,
}

/** Noise, navigators, phase correction, feedback, dummies, coil correction and phase stabilisation. */
const NOT_IMAGE = [19, 23, 24, 26, 27, 28, 29, 30, 31]

export function flagMask(...bits: number[]): number {
  return bits.reduce((mask, bit) => mask | (1 << (bit - 1)), 0)
}

export const NOT_IMAGE_MASK = flagMask(...NOT_IMAGE)
