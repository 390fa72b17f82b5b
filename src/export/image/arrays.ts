// The formats that hold the image's array as it is, never turned for display.
import { asComplex } from '../../numerics/complex.ts'
import { product, range } from '../../numerics/statistics.ts'
import { bytesOf } from '../../scan/files.ts'
import { voxelSpacingMm } from '../../scan/geometry.ts'
import { arrayShape, type Image } from '../../scan/image.ts'
import { withAxesReversed, type NumericArray } from '../array.ts'
import { encodeMat } from '../mat.ts'
import { provenanceLine } from '../provenance.ts'
import type { Subject } from './subject.ts'

export function imageArray(image: Image): NumericArray {
  return { shape: arrayShape(image), values: image.values, complex: image.complex }
}

/** MATLAB indexes `image` as numpy does the .npy, so `imagesc` shows a slice the same way up. */
export function encodeImageMat({ scan, image, provenance }: Subject): Uint8Array[] {
  const { coils, frames, echoes, matrix } = image
  const lengths = [coils, frames, echoes, ...matrix.toReversed()]
  const names = ['coil', 'frame', 'echo', 'z', 'y', 'x'].filter((_, axis) => lengths[axis] > 1)
  const spacing = Float64Array.from(voxelSpacingMm(scan, matrix), (mm) => mm || NaN)
  return encodeMat({
    image: withAxesReversed(imageArray(image)),
    image_axes: names.join(' '),
    ...(scan.fovMm && { voxel_xyz_mm: { shape: [3, 1], values: spacing } }),
    stillscan: provenanceLine(provenance),
  })
}

/** BART keeps coils in dimension 3, echoes in 5 and time in 10, and every array is complex. */
export function encodeImageCfl(image: Image): { header: string; data: Iterable<Uint8Array> } {
  const { coils, frames, echoes, matrix, values } = image
  const length = product(matrix) * (image.complex ? 2 : 1)
  function* volumes(): Generator<Uint8Array> {
    for (const group of range(frames * echoes)) {
      for (const coil of range(coils)) {
        const at = length * (coil * frames * echoes + group)
        const volume = values.subarray(at, at + length)
        yield bytesOf(image.complex ? volume : asComplex(volume))
      }
    }
  }
  const dimensions = [...matrix, coils, 1, echoes, 1, 1, 1, 1, frames, 1, 1, 1, 1, 1]
  return { header: `# Dimensions\n${dimensions.join(' ')}\n`, data: volumes() }
}
