import { evenStarts } from '../../model/equations.ts'
import { nufftShape } from '../../numerics/nufft/nufft.ts'
import { mean } from '../../numerics/statistics.ts'
import type { Files } from '../../scan/files.ts'
import { noMotion, poseOf, voxelMm, type Motion } from '../../scan/motion.ts'
import { sampleReader } from '../../scan/samples.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
import type { GriddingPlan } from '../job.ts'
import { statesOfRows, type OpenEquations } from '../rows.ts'
import { correctedSamples, movedReadouts } from './readouts.ts'
import { encodedMatrix, type Sampling } from './sampling.ts'

/** A readout at this breath counts half as much as one at rest. Set on simulated spokes. */
const HALF_TRUSTED = 0.35

/**
 * A non-Cartesian image's readouts as the equations y = E·x of the forward model. The samples stay
 * where they were taken, as the model moves the object. Their density weights are those of the
 * readouts once moved back.
 */
export function scatteredEquations(
  scan: NonCartesianScan,
  { profiles, weights }: Pick<Sampling, 'profiles' | 'weights'>,
  motion: Motion,
  { nufft, demodulation }: GriddingPlan,
  files: Files,
): OpenEquations {
  const asTaken = movedReadouts(scan, profiles, noMotion(scan.profiles.count), demodulation)
  const matrix = encodedMatrix(scan)
  const [x, y, z = 1] = nufftShape(matrix, nufft)
  const read = sampleReader(scan, files)
  return {
    profiles,
    equations: {
      shape: [x, y, z],
      voxelMm: voxelMm(scan),
      positions: { kind: 'scattered', k: asTaken.k, matrix, nufft },
      starts: evenStarts(profiles.length, scan.samples),
      weights: motion.fields ? favouringRest(weights, profiles, motion) : weights,
      ...statesOfRows(scan, motion, profiles),
      coilsMove: false,
    },
    samplesOf: (coil) => correctedSamples(scan, read, asTaken, coil),
  }
}

/** A field's error grows with the breath, so where readouts overlap, those near rest lead (Johnson et al., 2012). */
function favouringRest(weights: Float32Array, profiles: Uint32Array, motion: Motion): Float32Array {
  const trusts = Array.from(
    profiles,
    (p) => 1 / (1 + ((poseOf(motion, p).breath ?? 0) / HALF_TRUSTED) ** 2),
  )
  const [usual, samples] = [mean(trusts), weights.length / profiles.length]
  return weights.map((weight, i) => (weight * trusts[Math.floor(i / samples)]) / usual)
}
