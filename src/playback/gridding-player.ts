// Shots keep the density weights of the finished scan, so each one adds its own share of the final
// image and the brightness grows with it.
import type { ComplexArray } from '../numerics/complex.ts'
import { nufftShape } from '../numerics/nufft/nufft.ts'
import { range } from '../numerics/statistics.ts'
import { nufftOptions, WeightedGridding } from '../recon/non-cartesian/gridding.ts'
import {
  encodedMatrix,
  planGridding,
  samplerOf,
  type Sampler,
} from '../recon/non-cartesian/sampling.ts'
import { correctedSamples } from '../recon/non-cartesian/readouts.ts'
import type { Group } from '../scan/groups.ts'
import type { Motion } from '../scan/motion.ts'
import { sampleReader } from '../scan/samples.ts'
import type { NonCartesianScan } from '../scan/scan.ts'
import type { Player, Stage } from './moment.ts'
import { sliceSources } from './slice-groups.ts'

interface Prepared {
  group: Group
  motion: Motion
  sample: Sampler
  gridding: WeightedGridding
  samples: ComplexArray[]
}

export function griddingPlayer({ scan, options, runner }: Stage<NonCartesianScan>): Player {
  const matrix = encodedMatrix(scan)
  const nufft = nufftOptions(options, matrix.length)
  const [width, height, depth = 1] = nufftShape(matrix, nufft)
  const length = 2 * width * height
  const sourceOf = sliceSources(scan, depth)
  const read = sampleReader(scan, runner.files)
  let plan: Prepared | undefined

  async function planFor(group: Group, motion: Motion): Promise<Prepared> {
    // It remembers its density weights, which the next echo or slice mostly shares.
    const sample =
      plan?.motion === motion
        ? plan.sample
        : samplerOf(scan, motion, planGridding(scan, { ...options, motion }, options), runner)
    const sampling = await sample(group.profiles)
    const { placed, weights } = sampling
    return {
      group,
      motion,
      sample,
      gridding: new WeightedGridding(placed, weights, matrix, nufft, options.dcf === 'post'),
      samples: range(scan.coils).map((coil) => correctedSamples(scan, read, sampling, coil)),
    }
  }

  return async ({ motion, index, taken }) => {
    const { group, z } = sourceOf(index)
    const shots = group.profiles.filter((profile) => profile < taken)
    if (!shots.some((profile) => motion.weights[profile] > 0))
      return { width, height, coils: range(scan.coils).map(() => new Float32Array(length)) }
    if (plan?.group !== group || plan.motion !== motion) plan = await planFor(group, motion)
    const { gridding, samples } = plan
    const coils = samples.map((values, coil) => {
      runner.progress('Gridding', coil / scan.coils)
      const soFar = values.slice().fill(0, 2 * shots.length * scan.samples)
      return gridding.image(soFar).slice(z * length, (z + 1) * length)
    })
    return { width, height, coils }
  }
}
