import type { AxisStep } from '../../numerics/fft/fourier.ts'
import { centred, type Span } from '../../numerics/fft/line-plan.ts'
import type { EncodedAxis } from '../../scan/scan.ts'

/** The k that make one cycle per pixel, in an image of `pixels` over the displayed field of view. */
function periodFor(axis: EncodedAxis, pixels: number): number {
  if (pixels === axis.pixels) return axis.period
  const period = pixels * axis.oversampling
  return Math.abs(period - Math.round(period)) < 1e-6 ? Math.round(period) : period
}

/**
 * The transform from k-space to `pixels` along one axis:
 *
 *     m(x) = (1/N)·Σ s(k)·exp(+2πi·k·x/P)
 *
 * N is the acquired period, and P is `pixels` times the oversampling. More pixels than were
 * acquired interpolate, as zero-filling does, and fewer cut k-space down. The 1/N keeps the
 * brightness either way.
 */
export function toPixels(axis: EncodedAxis, pixels: number, from: Span = axis): AxisStep {
  if (from.count === 1 && pixels === 1 && axis.period === 1) return 1
  const period = periodFor(axis, pixels)
  const keeps = (k: number): number => (k >= -period / 2 && k < period / 2 ? 1 : 0)
  const weights =
    pixels < axis.pixels
      ? Array.from({ length: from.count }, (_, i) => keeps(from.first + i))
      : undefined
  return {
    from: { first: from.first, count: from.count, weights },
    to: centred(pixels),
    period,
    sign: 1,
    scale: 1 / axis.period,
  }
}
