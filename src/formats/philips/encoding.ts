// From Philips's forward-DFT bins to a centred inverse transform.
import { checkMatrix } from '../../scan/limits.ts'
import type { EncodedAxis } from '../../scan/scan.ts'
import { damaged } from '../damaged.ts'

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
  sense: number
}

export type PhilipsAxes = [PhilipsAxis, PhilipsAxis, PhilipsAxis]

export const UNENCODED: PhilipsAxis = {
  kFirst: 0,
  kLast: 0,
  bins: 1,
  imageBins: 1,
  centreBin: 0,
  step: 1,
  sense: 1,
}

interface StatedAxis extends Omit<PhilipsAxis, 'bins'> {
  resolution: number
  oversampling: number
}

export function philipsAxis(file: string, letter: string, stated: StatedAxis): PhilipsAxis {
  const { resolution, oversampling, ...axis } = stated
  const bins = Math.round((resolution * oversampling) / axis.sense)
  const wholes = [bins, axis.kFirst, axis.kLast, axis.imageBins]
  if (!(
    wholes.every(Number.isInteger) &&
    Number.isFinite(axis.centreBin) &&
    Math.min(bins, axis.imageBins) >= 1 &&
    axis.kFirst <= axis.kLast
  ))
    throw damaged(file, `it gives sizes along ${letter} that no scan can have`)
  checkMatrix(file, [Math.max(bins, axis.imageBins)])
  // With SENSE the image is folded into fewer bins than its range names.
  return { ...axis, bins, imageBins: Math.min(axis.imageBins, bins) }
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
