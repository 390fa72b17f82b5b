import { addRotated, magnitude } from '../../numerics/complex.ts'
import { Fourier } from '../../numerics/fft/fourier.ts'
import { product, range } from '../../numerics/statistics.ts'
import { toPixels } from '../../recon/cartesian/geometry.ts'
import type { Image } from '../../scan/image.ts'
import { encodedAxes } from './acquire.ts'
import { coilArray, PERIODS, powerAt } from './coils.ts'
import { profileOrder, type Protocol } from './design.ts'
import { MARGIN, type Layer } from './spectrum.ts'

/** The abdomen at rest and free of noise, at the scan's resolution and under its coils' shading. */
export function trueImage(design: Protocol, layers: readonly Layer[]): Image {
  const { matrix, echoTimesS } = design
  const axes = encodedAxes(design)
  const [x, y, z] = axes
  const kspace = echoTimesS.map(() => new Float32Array(2 * x.count * y.count * z.count))
  for (const [ky, kz] of profileOrder(design)) {
    const at = x.count * ((kz - z.first) * y.count + ky - y.first)
    for (const layer of layers)
      layer
        .readouts(ky, kz)
        .forEach((row, e) => addRotated(kspace[e], at, row.subarray(2 * MARGIN, -2 * MARGIN), 1, 0))
  }
  const fourier = new Fourier(axes.map((axis) => toPixels(axis, axis.pixels)))
  const shading = coilShading(design)
  const values = new Float32Array(product(matrix) * echoTimesS.length)
  kspace.forEach((echo, e) =>
    values.set(
      magnitude(fourier.apply(echo)).map((value, i) => value * shading[i]),
      e * shading.length,
    ),
  )
  return { matrix, echoes: echoTimesS.length, frames: 1, coils: 1, complex: false, values }
}

/** The root sum of squares of the sensitivities. */
function coilShading({ matrix, coils }: Protocol): Float32Array {
  const power = new Float32Array(product(matrix))
  for (const coil of coilArray(coils)) {
    const [xs, ys, zs] = matrix.map((size, axis) =>
      range(size).map((i) => powerAt(coil[axis], (i - (size >> 1)) / (size * PERIODS[axis]))),
    )
    let at = 0
    for (const z of zs) for (const y of ys) for (const x of xs) power[at++] += x * y * z
  }
  return power.map(Math.sqrt)
}
