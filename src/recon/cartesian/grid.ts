// The working grid: centred k-space of one encoded volume, without the readout's oversampling.
import type { ComplexArray } from '../../numerics/complex.ts'
import { Fourier, toImage, toKspace } from '../../numerics/fft/fourier.ts'
import { centred } from '../../numerics/fft/line-plan.ts'
import { clamp, modulo, product } from '../../numerics/statistics.ts'
import type { Files } from '../../scan/files.ts'
import { sampleReader } from '../../scan/samples.ts'
import type { CartesianScan, EncodedAxis, Vec3 } from '../../scan/scan.ts'
import { keepingLast } from '../../work/keeping-last.ts'
import { toPixels } from './geometry.ts'
import { lineOf, type LinePlan } from './lines.ts'
import { ReadoutTransform } from './readout-transform.ts'

/**
 * The size of the working grid: the readout without its oversampling, by the full periods of ky and
 * kz.
 */
export function gridShape({ axes }: Pick<CartesianScan, 'axes'>): Vec3 {
  return [axes[0].pixels, axes[1].period, axes[2].period]
}

function gridIndex({ period }: EncodedAxis, k: number): number {
  return modulo(k + (period >> 1), period)
}

/** The grid's row, as [z, y], of a line of a `LinePlan`. */
function gridRow({ axes: [, y, z] }: CartesianScan, line: number): number {
  return (
    gridIndex(z, z.first + Math.floor(line / y.count)) * y.period +
    gridIndex(y, y.first + (line % y.count))
  )
}

const alongReadout = keepingLast(
  (width: number, rows: number) => new Fourier([toKspace(width), rows]),
)

/** One coil's k-space on the grid, each point times its weight. */
export function gridKspace(
  scan: CartesianScan,
  files: Files,
  plan: LinePlan,
  coil: number,
): ComplexArray {
  const [width, height, depth] = gridShape(scan)
  const fourier = alongReadout(width, height * depth)
  const lines = plan.lines.map((line) => gridRow(scan, line))
  new ReadoutTransform(scan, files, width).writeLines({ ...plan, lines }, coil, fourier.input())
  return fourier.run().slice()
}

/**
 * Returns a function that writes `weight` to those points of a grid's row which a profile measured.
 * A partial echo measures only part of its row.
 */
export function readoutWeights(
  scan: CartesianScan,
  files: Files,
): (profile: number, weight: number, target: Float32Array) => void {
  const read = sampleReader(scan, files)
  const [x] = scan.axes
  const width = x.pixels
  const ranges = (scan.echoSpans ?? [x]).map(({ first, count }) =>
    [first - 1, first + count + 1].map((k) =>
      clamp((width >> 1) + Math.ceil((k * width) / x.period), 0, width),
    ),
  )
  const row = new Float32Array(2 * scan.samples)
  return (profile, weight, target) => {
    const [first, end] = ranges[scan.echoSpans ? scan.profiles.echo[profile] : 0]
    if (!scan.zerosAreGaps) target.fill(weight, first, end)
    for (let coil = 0; scan.zerosAreGaps && coil < Math.min(2, scan.coils); coil++) {
      read(profile, coil, row)
      for (let n = 0; n < scan.samples; n++)
        if (row[2 * n] !== 0 || row[2 * n + 1] !== 0) target[gridIndex(x, x.first + n)] = weight
    }
  }
}

/** The weight of every point of the grid: 1 where it was measured and kept, and 0 where it was not. */
export function gridWeights(scan: CartesianScan, files: Files, plan: LinePlan): Float32Array {
  const shape = gridShape(scan)
  const [width] = shape
  const weights = new Float32Array(product(shape))
  const mark = readoutWeights(scan, files)
  for (const profile of plan.profiles) {
    const line = lineOf(scan, profile)
    const start = gridRow(scan, line) * width
    mark(profile, plan.lineWeights[line], weights.subarray(start, start + width))
  }
  return weights
}

/** From the grid's k-space to the output image. */
export const gridToOutput = keepingLast(([x, y, z]: CartesianScan['axes'], matrix: Vec3) => {
  const axes = [{ ...x, period: x.pixels, oversampling: 1 }, y, z]
  return new Fourier(axes.map((axis, i) => toPixels(axis, matrix[i], centred(axis.period))))
})

export interface GridTransforms {
  toImage: Fourier
  toKspace: Fourier
}

export const gridTransforms = keepingLast((shape: readonly number[]): GridTransforms => ({
  toImage: new Fourier(shape.map(toImage)),
  toKspace: new Fourier(shape.map(toKspace)),
}))

/**
 * The data consistency step, in place on `model`: k = w·measured + (1 − w)·model. It keeps what was
 * measured to the extent of its weight w, and takes the rest from the model.
 */
export function restoreMeasured(
  model: ComplexArray,
  weighted: ComplexArray,
  weights: Float32Array,
): ComplexArray {
  for (let i = 0; i < model.length; i++) model[i] = weighted[i] + (1 - weights[i >> 1]) * model[i]
  return model
}
