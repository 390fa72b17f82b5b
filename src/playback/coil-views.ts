// Other ways to look at the coil images of one slice.
import { magnitude, type ComplexArray } from '../numerics/complex.ts'
import { rootMeanSquare } from '../numerics/statistics.ts'
import { combineCoils, errorWeights } from '../recon/combine.ts'
import { COMBINATIONS, type Combination } from '../recon/options.ts'
import { combineWithMaps, localMaps } from '../recon/adaptive.ts'
import type { Plane } from '../scan/image.ts'
import type { Scan } from '../scan/scan.ts'
import type { CoilPlanes } from './player.ts'

export interface CoilReport {
  /** A weight is absent where the coil is left out. Noise is the RMS of its noise samples. */
  coils: { plane: Plane; weight?: number; noise?: number }[]
  combined: { combination: Combination; plane: Plane }[]
}

/** In degrees. Several coils are first combined adaptively. */
export function phasePlane({ width, height, coils }: CoilPlanes): Plane {
  const image =
    coils.length === 1 ? coils[0] : combineWithMaps(coils, localMaps(coils, [width, height, 1]))
  const values = new Float32Array(width * height).map(
    (_, i) => (180 / Math.PI) * Math.atan2(image[2 * i + 1], image[2 * i]),
  )
  return { width, height, values }
}

export async function reportCoils(
  scan: Scan,
  { width, height, coils }: CoilPlanes,
  leftOut: readonly number[],
): Promise<CoilReport> {
  const kept = coils.filter((_, coil) => !leftOut.includes(coil))
  const weights = await errorWeights(kept)
  const combined: CoilReport['combined'] = []
  for (const combination of COMBINATIONS.filter((name) => name !== 'none')) {
    const values = await combineCoils(inTurn(kept), [width, height, 1], combination)
    combined.push({ combination, plane: { width, height, values } })
  }
  return {
    combined,
    coils: coils.map((image, coil) => ({
      plane: { width, height, values: magnitude(image) },
      weight: weights[kept.indexOf(image)],
      noise: scan.noise && Math.SQRT2 * scan.scale * rootMeanSquare(scan.noise[coil]),
    })),
  }
}

async function* inTurn(images: ComplexArray[]): AsyncGenerator<ComplexArray> {
  yield* images
}
