// Finds the one frequency offset that leaves the image sharpest.
import { principalComponents } from '../../numerics/algebra/principal-components.ts'
import { addPower, applyPhaseRamp } from '../../numerics/complex.ts'
import { cheapest, minimiseBetween, stepsAround } from '../../numerics/search.ts'
import { range } from '../../numerics/statistics.ts'
import { groupsOf } from '../../scan/groups.ts'
import { readProfiles, sampleReader } from '../../scan/samples.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
import type { Runner } from '../../work/task.ts'
import { nufftOptions, WeightedGridding } from './gridding.ts'
import { encodedMatrix, stillSampler } from './sampling.ts'
import { correctedSamples } from './readouts.ts'

/**
 * The search covers this many cycles over a readout, either way. Chosen: 1 kHz on a readout of 20
 * ms.
 */
export const WIDEST_OFFSET_CYCLES = 20
/** Only this many of the strongest images are judged. Chosen to bound the time. */
const MOST_IMAGES = 3

/**
 * Finds the frequency offset f, in cycles for each sample, whose removal leaves the least `spread`.
 * Sample n is multiplied by exp(−2πi·f·n). The search steps by half a cycle over the readout, and
 * ends with golden sections. It is one offset for the whole image, not a field map.
 */
export async function findOffResonance(scan: NonCartesianScan, runner: Runner): Promise<number> {
  const read = sampleReader(scan, runner.files)
  const strength = (profiles: Uint32Array): number =>
    readProfiles(scan, read, profiles.subarray(0, 4), 0).reduce(
      (total, value) => total + value * value,
      0,
    )
  const strongest = groupsOf(scan)
    .map(({ profiles }) => ({ profiles, power: strength(profiles) }))
    .sort((a, b) => b.power - a.power)
    .slice(0, MOST_IMAGES)
    .filter(({ profiles }) => profiles.length > 0)
  const sample = stillSampler(scan, runner)
  const nufft = nufftOptions({ oversampling: 1.25, tolerance: 2e-2 }, scan.trajectory.dimensions)
  const blurs: ((cycles: number) => number)[] = []
  for (const { profiles } of strongest) {
    const sampling = await sample(profiles)
    const gridding = new WeightedGridding(
      sampling.placed,
      sampling.weights,
      encodedMatrix(scan),
      nufft,
    )
    const coils = principalComponents(
      range(scan.coils).map((coil) => correctedSamples(scan, read, sampling, coil)),
      3,
    )
    blurs.push((cycles) => {
      const images = coils.map((coil) => {
        const values = coil.slice()
        for (let at = 0; at < values.length; at += 2 * scan.samples)
          applyPhaseRamp(
            values.subarray(at, at + 2 * scan.samples),
            0,
            (-2 * Math.PI * cycles) / scan.samples,
          )
        return gridding.image(values)
      })
      const power = new Float64Array(images[0].length / 2)
      for (const image of images) addPower(power, image)
      return spread(power)
    })
  }
  const blur = (cycles: number): number => blurs.reduce((total, of) => total + of(cycles), 0)
  const candidates = stepsAround(0, WIDEST_OFFSET_CYCLES, 0.5)
  const coarse = cheapest(candidates, (cycles, i) => {
    runner.progress('Finding the off-resonance', i / candidates.length)
    return blur(cycles)
  })
  return minimiseBetween(blur, coarse - 0.5, coarse + 0.5, 0.01) / scan.samples
}

/**
 * A measure of blur: Σ |m| / √(Σ |m|²), from the pixels' power |m|². Demodulation moves power
 * between pixels and makes none. Blur moves it out into the background, which raises the sum of the
 * magnitudes.
 */
export function spread(power: Float64Array): number {
  let sizes = 0,
    total = 0
  for (const value of power) {
    sizes += Math.sqrt(value)
    total += value
  }
  return sizes / Math.sqrt(total || 1)
}
