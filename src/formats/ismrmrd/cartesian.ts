import { extent } from '../../numerics/statistics.ts'
import { checkMatrix } from '../../scan/limits.ts'
import type { CartesianScan, EncodedAxis } from '../../scan/scan.ts'
import { damaged } from '../damaged.ts'
import { encodedAxisOf, fovOfAxes, type Header } from './header.ts'
import type { Imaging } from './labelled.ts'
import { readoutsOf } from './readouts.ts'
import { storeSamples } from './storage.ts'

export function cartesianIsmrmrd(imaging: Imaging): CartesianScan {
  const { header, acquisitions, base } = imaging
  const { name, profiles } = base
  const readouts = readoutsOf(imaging)
  const spans = acquisitions.map(readouts.spanOf)
  const [first] = extent(spans.map((span) => span.first))
  const [, end] = extent(spans.map((span) => span.first + span.count))
  if (spans.some(({ count }) => count < 1))
    throw damaged(name, 'an acquisition discards all of its samples')
  const axes: CartesianScan['axes'] = [
    encodedAxisOf(header, 0, first, end - first, Math.max(header.encoded.matrix[0], end - first)),
    phaseAxis(
      header,
      1,
      acquisitions.map(({ line }) => line),
      profiles.ky,
    ),
    phaseAxis(
      header,
      2,
      acquisitions.map(({ partition }) => partition),
      profiles.kz,
    ),
  ]
  checkMatrix(
    name,
    axes.map(({ period }) => period),
  )
  return {
    ...base,
    kind: 'cartesian',
    samples: end - first,
    axes,
    ...storeSamples(
      imaging,
      readouts,
      end - first,
      spans.map((span) => span.first - first),
    ),
    fovMm: fovOfAxes(header, axes),
  }
}

/** Writes the signed index of each step to `k`. */
export function phaseAxis(
  header: Header,
  axis: 1 | 2,
  steps: number[],
  k: Int32Array,
): EncodedAxis {
  const [low, high] = extent(steps)
  const encoded = header.encoded.matrix[axis]
  if (low === high && (axis === 2 || encoded <= 1))
    return { first: 0, count: 1, period: 1, pixels: 1, oversampling: 1 }
  const period = Math.max(encoded, high - low + 1)
  const centre = header.centres[axis - 1] ?? Math.max(period, high + 1) >> 1
  steps.forEach((step, p) => (k[p] = step - centre))
  return encodedAxisOf(header, axis, low - centre, high - low + 1, period)
}
