// A stack of stars or of spirals: plane arms, each taken at several kz.
import type { Points } from '../../numerics/points.ts'
import { checkBytes } from '../../scan/limits.ts'
import type { EncodedAxis } from '../../scan/scan.ts'
import { numberLabels } from '../labels.ts'

interface Weighted {
  k: Points
  weights?: Float32Array
}

/** `ky` holds each profile's plane arm and `kz` its step. The arm in the volume is written to `ky`. */
export function stackedArms(
  name: string,
  { k, weights }: Weighted,
  samples: number,
  ky: Int32Array,
  kz: ArrayLike<number>,
  z: Pick<EncodedAxis, 'first' | 'count' | 'period'>,
): Weighted {
  const pairs = numberLabels(
    Array.from(ky, (arm, p) => arm * z.count + kz[p] - z.first),
    (pair) => pair,
    ky,
  )
  checkBytes(`The trajectory of ${name}`, 24 * samples * pairs.length)
  const pointOf = (index: number): number =>
    Math.floor(pairs[Math.floor(index / samples)] / z.count) * samples + (index % samples)
  const coordinates = new Float64Array(3 * samples * pairs.length).map((_, i) => {
    const index = Math.floor(i / 3)
    return i % 3 < 2
      ? k.coordinates[2 * pointOf(index) + (i % 3)]
      : ((pairs[Math.floor(index / samples)] % z.count) + z.first) / z.period
  })
  return {
    k: { dimensions: 3, coordinates },
    weights:
      weights &&
      new Float32Array(samples * pairs.length).map((_, index) => weights[pointOf(index)]),
  }
}
