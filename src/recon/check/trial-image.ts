// A small, rough image from the centre of k-space, to try an off-resonance on.
import { addPower, applyPhaseRamp } from '../../numerics/complex.ts'
import { ballMeasure, pointCount, radiusOf, type Points } from '../../numerics/points.ts'
import { product, range } from '../../numerics/statistics.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
import { nufftOptions, WeightedGridding } from '../non-cartesian/gridding.ts'
import { spread } from '../non-cartesian/off-resonance.ts'
import { armOf } from '../non-cartesian/readouts.ts'
import type { Subject } from './subject.ts'

/** The largest matrix of a trial image, in 2D and in 3D. Chosen to show rings, yet grid quickly. */
const TRIAL_MATRIX = { 2: 96, 3: 32 }

/**
 * Returns a function that undoes an offset of so many cycles over a readout, multiplying sample n
 * of N by exp(−2πi·cycles·n/N), grids a small image, and gives its `spread`.
 */
export function trialOf({
  scan,
  group,
  read,
  coils,
}: Subject<NonCartesianScan>): (cycles: number) => number {
  const {
    samples,
    trajectory: { dimensions },
  } = scan
  const matrix = scan.matrix
    .slice(0, dimensions)
    .map((size) => Math.min(size, TRIAL_MATRIX[dimensions]))
  const [kept, scaled]: number[][] = [[], []]
  group.profiles.forEach((p, arm) => {
    const { coordinates } = armOf(scan, p)
    for (let n = 0; n < samples; n++) {
      const k = matrix.map(
        (size, axis) => (coordinates[n * dimensions + axis] * scan.matrix[axis]) / size,
      )
      if (Math.hypot(...k) >= 0.5) continue
      kept.push(arm * samples + n)
      scaled.push(...k)
    }
  })
  const k = { dimensions, coordinates: Float64Array.from(scaled) }
  const options = nufftOptions({ oversampling: 1.25, tolerance: 2e-2 }, dimensions)
  const gridding = new WeightedGridding(k, ringWeights(k, matrix[0]), matrix, options)
  const all = new Float32Array(2 * samples * group.profiles.length)
  return (cycles) => {
    const power = new Float64Array(product(matrix))
    for (const coil of coils) {
      group.profiles.forEach((p, arm) => {
        const row = all.subarray(2 * samples * arm, 2 * samples * (arm + 1))
        read(p, coil, row)
        applyPhaseRamp(row, 0, (-2 * Math.PI * cycles) / samples)
      })
      addPower(
        power,
        gridding.image(
          new Float32Array(2 * kept.length).map((_, i) => all[2 * kept[i >> 1] + (i & 1)]),
        ),
      )
    }
    return spread(power)
  }
}

/** Each ring of one cell's width shares its area among its samples. */
function ringWeights(k: Points, size: number): Float32Array {
  const rings = range(pointCount(k)).map((i) => Math.round(size * radiusOf(k, i)))
  const counts = new Float64Array(size + 1)
  for (const ring of rings) counts[ring]++
  const within = (radius: number): number => ballMeasure(Math.max(0, radius), k.dimensions)
  return Float32Array.from(
    rings,
    (ring) => (within(ring + 0.5) - within(ring - 0.5)) / counts[ring],
  )
}
