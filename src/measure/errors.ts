// How far an image is from a reference. All take magnitudes, and an optional region.
import { boxSmooth } from '../numerics/smoothing.ts'
import { extent } from '../numerics/statistics.ts'

export interface ErrorFigures {
  rmse: number
  /** ‖image − reference‖ / ‖reference‖ */
  nrmse: number
  /** In dB, against the reference's peak. Infinite for equal images. */
  psnr: number
  ssim: number
  imse: number
}

/** Not 0 for each pixel that counts. */
export type RegionMask = ArrayLike<number>

const SSIM_RADIUS = 3
const IMSE_BINS = 256

function meanOver(
  count: number,
  region: RegionMask | undefined,
  value: (pixel: number) => number,
): number {
  let total = 0,
    counted = 0
  for (let i = 0; i < count; i++) {
    if (region && !region[i]) continue
    total += value(i)
    counted++
  }
  return total / counted
}

export function nrmse(
  image: ArrayLike<number>,
  reference: ArrayLike<number>,
  region?: RegionMask,
): number {
  return Math.sqrt(
    meanOver(image.length, region, (i) => (image[i] - reference[i]) ** 2) /
      meanOver(image.length, region, (i) => reference[i] ** 2),
  )
}

/** Returns the figures for any region. The images are stacks of planes of `width` × `height`. */
export function errorFigures(
  image: Float32Array,
  reference: Float32Array,
  width: number,
  height: number,
): (region?: RegionMask) => ErrorFigures {
  const peak = extent(reference)[1]
  const similarity = structuralSimilarity(image, reference, [width, height], peak)
  const [informed, informedReference] = [image, reference].map((values) =>
    timesInformation(values, width, height),
  )
  return (region) => {
    const over = (value: (pixel: number) => number): number => meanOver(image.length, region, value)
    const rmse = Math.sqrt(over((i) => (image[i] - reference[i]) ** 2))
    return {
      rmse,
      nrmse: nrmse(image, reference, region),
      psnr: 20 * Math.log10(peak / rmse),
      ssim: over((i) => similarity[i]),
      imse: over((i) => (informed[i] - informedReference[i]) ** 2),
    }
  }
}

/** Wang et al. (2004), in 7×7 windows within each plane. */
function structuralSimilarity(
  image: Float32Array,
  reference: Float32Array,
  plane: number[],
  peak: number,
): Float32Array {
  const [a, b] = [image, reference].map((values) => values.map((value) => value / (peak || 1)))
  const local = (value: (pixel: number) => number): Float32Array =>
    boxSmooth(
      a.map((_, i) => value(i)),
      plane,
      SSIM_RADIUS,
      1,
    )
  const [meanA, meanB] = [local((i) => a[i]), local((i) => b[i])]
  const [squares, products] = [local((i) => a[i] ** 2 + b[i] ** 2), local((i) => 2 * a[i] * b[i])]
  return a.map((_, i) => {
    const together = 2 * meanA[i] * meanB[i],
      apart = meanA[i] ** 2 + meanB[i] ** 2
    return (
      ((together + 0.01 ** 2) * (products[i] - together + 0.03 ** 2)) /
      ((apart + 0.01 ** 2) * (squares[i] - apart + 0.03 ** 2))
    )
  })
}

/** A·I(∇A) of Tompa et al. (2000): I is −log₂ of how common the pixel's gradient is in its own image. */
function timesInformation(values: Float32Array, width: number, height: number): Float64Array {
  const gradients = Float64Array.from(values, (value, i) => {
    const right = i % width < width - 1 ? values[i + 1] - value : 0
    const down = Math.floor(i / width) % height < height - 1 ? values[i + width] - value : 0
    return Math.sqrt(right * right + down * down)
  })
  const steepest = extent(gradients)[1] || 1
  const bins = Uint16Array.from(gradients, (gradient) =>
    Math.min(IMSE_BINS - 1, (IMSE_BINS * gradient) / steepest),
  )
  const counts = new Uint32Array(IMSE_BINS)
  for (const bin of bins) counts[bin]++
  return gradients.map((_, i) => -values[i] * Math.log2(counts[bins[i]] / values.length))
}
