import { evenStarts } from '../../model/equations.ts'
import { nufftShape } from '../../numerics/nufft/nufft.ts'
import type { Files } from '../../scan/files.ts'
import { noMotion, voxelMm, type Motion } from '../../scan/motion.ts'
import { sampleReader } from '../../scan/samples.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
import type { GriddingPlan } from '../job.ts'
import { statesOfRows, type OpenEquations } from '../rows.ts'
import { correctedSamples, movedReadouts } from './readouts.ts'
import { encodedMatrix, type Sampling } from './sampling.ts'

/** The readouts where they were taken, with the weights that they have once moved back. */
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
      weights,
      ...statesOfRows(scan, motion, profiles),
      coilsMove: false,
    },
    samplesOf: (coil) => correctedSamples(scan, read, asTaken, coil),
  }
}
