// From Philips's forward-DFT bins to a centred inverse transform.
import type { EncodedAxis } from '../../scan/scan.ts'

/** One axis of one echo and location, as the scanner describes it. */
export interface PhilipsAxis {
  kFirst: number
  kLast: number
  /** The length of the scanner's DFT, and how many of its bins make the image. */
  bins: number
  imageBins: number
  centreBin: number
  /** −1 where the image's bins run backwards, as in a bipolar echo. */
  step: 1 | -1
}

export const UNENCODED: PhilipsAxis = {
  kFirst: 0,
  kLast: 0,
  bins: 1,
  imageBins: 1,
  centreBin: 0,
  step: 1,
}

export function centredIndex({ step }: PhilipsAxis, k: number): number {
  return 0 - step * k
}

/** The phase that brings the image's centre bin to x = 0. */
export function centringPhaseRad({ centreBin, bins }: PhilipsAxis, k: number): number {
  return (-2 * Math.PI * ((k * centreBin) % bins)) / bins
}

/** One axis that holds every echo and location, at the acquired resolution. */
export function encodedAxis(variants: readonly PhilipsAxis[]): EncodedAxis {
  let first = Infinity,
    last = -Infinity,
    span = 1
  for (const axis of variants) {
    const ends = [centredIndex(axis, axis.kFirst), centredIndex(axis, axis.kLast)]
    first = Math.min(first, ...ends)
    last = Math.max(last, ...ends)
    span = Math.max(span, -2 * axis.kFirst, 2 * axis.kLast + 1)
  }
  const { bins, imageBins } = variants[0]
  const period = Math.min(bins, span)
  return {
    first,
    count: last - first + 1,
    period,
    pixels: Math.max(1, Math.round((imageBins * period) / bins)),
    oversampling: bins / imageBins,
  }
}
