import { applyWeights } from '../../numerics/complex.ts'
import type { Encoding } from '../iterative.ts'
import type { GridTransforms } from './grid.ts'

export function cartesianEncoding(
  shape: number[],
  weights: Float32Array,
  { toImage, toKspace }: GridTransforms,
): Encoding {
  const briefNormal: Encoding['normal'] = (image) => {
    toKspace.input().set(image)
    applyWeights(toKspace.run(), weights, toImage.input())
    return toImage.run()
  }
  return { shape, briefNormal, normal: (image) => briefNormal(image).slice() }
}
