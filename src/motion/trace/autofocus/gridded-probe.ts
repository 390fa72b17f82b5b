import { gradientEntropy } from '../../../measure/sharpness.ts'
import { principalComponents } from '../../../numerics/algebra/principal-components.ts'
import { addPower, multiply } from '../../../numerics/complex.ts'
import { hann } from '../../../numerics/smoothing.ts'
import { range } from '../../../numerics/statistics.ts'
import { nufftOptions, WeightedGridding } from '../../../recon/non-cartesian/gridding.ts'
import { encodedMatrix, stillSampler } from '../../../recon/non-cartesian/sampling.ts'
import { readProfiles, sampleReader } from '../../../scan/samples.ts'
import type { NonCartesianScan } from '../../../scan/scan.ts'
import type { Runner } from '../../../work/task.ts'
import type { Alignment } from '../../estimate.ts'
import type { Probe } from './probe.ts'

/** Chosen few: sharpness needs only the edges, and each coil costs a gridding in every trial. */
const VIRTUAL_COILS = 3

/**
 * Returns a maker of probes that grid the centre of k-space to at most `size` pixels a side. Each
 * measures the gradient entropy (McGee et al., 2000) once every readout is multiplied by
 * exp(2πi·k·d) for its trial shift d.
 */
export async function griddedProbes(
  scan: NonCartesianScan,
  profiles: Uint32Array,
  axis: Alignment['axis'],
  runner: Runner,
): Promise<(size: number) => Probe> {
  const { placed, weights } = await stillSampler(scan, runner)(profiles)
  const read = sampleReader(scan, runner.files)
  const coils = principalComponents(
    range(scan.coils).map((coil) => readProfiles(scan, read, profiles, coil)),
    VIRTUAL_COILS,
  )
  const { dimensions } = placed
  const full = encodedMatrix(scan)
  return (size) => {
    const matrix = full.map((pixels) => Math.min(size, pixels))
    const scaled = (i: number): number[] =>
      matrix.map((pixels, a) => (placed.coordinates[i * dimensions + a] * full[a]) / pixels)
    const kept = range(weights.length).filter((i) => Math.hypot(...scaled(i)) < 0.5)
    const k = { dimensions, coordinates: Float64Array.from(kept.flatMap(scaled)) }
    const tapered = Float32Array.from(
      kept,
      (i) => weights[i] * Math.sqrt(hann(Math.hypot(...scaled(i)), 0.5)),
    )
    const gridding = new WeightedGridding(
      k,
      tapered,
      matrix,
      nufftOptions({ oversampling: 1.5, tolerance: 3e-2 }, dimensions),
    )
    const values = coils.map((coil) =>
      new Float32Array(2 * kept.length).map((_, i) => coil[2 * kept[i >> 1] + (i & 1)]),
    )
    const [phasors, moved] = range(2).map(() => new Float32Array(2 * kept.length))
    const blur = (shifts: Float64Array): number => {
      kept.forEach((i, n) => {
        const turnRad =
          2 *
          Math.PI *
          k.coordinates[n * dimensions + axis] *
          matrix[axis] *
          shifts[Math.floor(i / scan.samples)]
        phasors[2 * n] = Math.cos(turnRad)
        phasors[2 * n + 1] = Math.sin(turnRad)
      })
      const power = new Float64Array(matrix.reduce((a, b) => a * b))
      for (const coil of values) addPower(power, gridding.image(multiply(coil, phasors, moved)))
      return gradientEntropy(power.map(Math.sqrt), matrix[0], matrix[1])
    }
    return { profiles, pixels: matrix[axis], blur }
  }
}
