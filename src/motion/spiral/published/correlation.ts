import { magnitude, type ComplexArray } from '../../../numerics/complex.ts'
import { Fourier } from '../../../numerics/fft/fourier.ts'
import { centred, type Span } from '../../../numerics/fft/line-plan.ts'
import { turnPoints, type Points } from '../../../numerics/points.ts'
import { indexOfLargest } from '../../../numerics/statistics.ts'
import type { PlanePose } from '../pose.ts'

/** A shot's k-space, with its turn undone, times the conjugate of the reference's. */
interface CrossSpectrum {
  /** On a square grid, with k = 0 in the middle. */
  values: ComplexArray
  /** One over the grid's step. */
  periodPx: number
}

/**
 * Finds a shift by cross-correlation. The inverse Fourier transform of S·conj(reference) peaks at
 * the shift between the two. It is interpolated to `lags` steps over its period, as padding with
 * zeros would. Returns the pose with that shift and the given turn.
 */
export function poseAtPeak(
  { values, periodPx }: CrossSpectrum,
  rotationRad: number,
  lags: number,
): PlanePose {
  const from = centred(Math.sqrt(values.length / 2))
  const peak = (period: number, spans: Span[]): number[] => {
    const fourier = new Fourier(spans.map((to) => ({ from, to, period, sign: 1 })))
    const best = indexOfLargest(magnitude(fourier.apply(values)))
    const [x, y] = spans
    return [x.first + (best % x.count), y.first + Math.floor(best / x.count)]
  }
  // Padding only interpolates, so the padded transform is needed around the peak alone.
  const reach = Math.ceil(lags / from.count)
  const around = peak(from.count, [from, from]).map((lag) => ({
    first: Math.round((lag * lags) / from.count) - reach,
    count: 2 * reach + 1,
  }))
  const coordinates = Float64Array.from(peak(lags, around), (lag) => (lag * periodPx) / lags)
  const shift: Points = { dimensions: 2, coordinates }
  // The shift was measured with the turn undone, and a pose shifts after it turns.
  turnPoints(shift, rotationRad)
  return { rotationRad, xPx: coordinates[0], yPx: coordinates[1], phaseRad: 0 }
}
