import { addPower } from '../../numerics/complex.ts'
import { gradientEntropy } from '../../measure/sharpness.ts'
import type { Equations } from '../../model/equations.ts'
import { product } from '../../numerics/statistics.ts'
import { rootsOf } from '../../recon/combine.ts'
import { coilByCoil } from '../../recon/solve.ts'

/**
 * How blurred an image is under its poses, cheaply: the gradient entropy (McGee et al., 2000) of
 * the coils' root sum of squares, with the samples moved back and nothing solved.
 */
export function directBlur(image: Equations): number {
  const solve = coilByCoil(image, { method: 'direct' })
  const power = new Float64Array(product(image.shape))
  for (const samples of image.coils)
    addPower(
      power,
      solve(samples, () => undefined),
    )
  return gradientEntropy(rootsOf(power), image.shape[0], image.shape[1])
}
