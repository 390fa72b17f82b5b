// A header or a counter may claim far more than the records hold. That is refused before it is allocated.
import { product } from '../../numerics/statistics.ts'
import { checkMatrix } from '../../scan/limits.ts'
import { counted } from '../../scan/notes.ts'
import { damaged } from '../damaged.ts'

/** No method makes an image from less than a thousandth of its points, or fills 63 of 64 images. */
const SPARSEST = { points: 1000, images: 64 }
/** Below these, a claim costs little, and the scan may just have been cut short. */
const HARMLESS = { points: 2 ** 22, images: 2 ** 12 }

/** `samples` are those of one coil in the whole scan. */
export function checkGrid(name: string, matrix: number[], samples: number): void {
  checkMatrix(name, matrix)
  if (product(matrix) > Math.max(HARMLESS.points, SPARSEST.points * samples))
    throw damaged(
      name,
      `it claims a matrix of ${matrix.join('×')}, and holds only ${counted(samples, 'sample')} of each coil`,
    )
}

export function checkImages(name: string, counts: number[], profiles: number): void {
  const [echoes, slices, frames] = counts
  checkMatrix(name, counts)
  if (product(counts) > Math.max(HARMLESS.images, SPARSEST.images * profiles))
    throw damaged(
      name,
      `its ${counted(profiles, 'readout')} claim ${echoes} echoes of ${slices} slices in ${frames} frames`,
    )
}
