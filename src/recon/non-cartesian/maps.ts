import type { ComplexArray } from '../../numerics/complex.ts'
import { Fourier } from '../../numerics/fft/fourier.ts'
import { centred } from '../../numerics/fft/line-plan.ts'
import { ESPIRIT_REGION, espiritMaps } from '../parallel/espirit.ts'
import { localMaps } from '../parallel/local-maps.ts'

/** ESPIRiT on the centre of the gridded k-space. A volume takes its maps from the local covariance. */
export function mapsOf(images: ComplexArray[], shape: number[]): ComplexArray[] {
  if (images.length === 1) return [images[0].map((_, i) => 1 - (i % 2))]
  if (shape.length === 3) return localMaps(images, shape)
  const [width, height] = ESPIRIT_REGION.map((size, axis) => Math.min(size, shape[axis]))
  const toCentre = new Fourier(
    [width, height].map((count, axis) => ({
      from: centred(shape[axis]),
      to: centred(count),
      period: shape[axis],
      sign: -1,
    })),
  )
  return espiritMaps(
    images.map((image) => toCentre.apply(image)),
    width,
    { left: 0, top: 0, width, height },
    [shape[0], shape[1]],
  )
}
