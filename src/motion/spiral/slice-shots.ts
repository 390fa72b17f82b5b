// Reads what the registration of one slice needs, and nothing else of its samples.
import { principalComponents } from '../../numerics/algebra/principal-components.ts'
import { applyPhaseRamp } from '../../numerics/complex.ts'
import { range } from '../../numerics/statistics.ts'
import { armOf } from '../../recon/non-cartesian/readouts.ts'
import type { Files } from '../../scan/files.ts'
import { readProfiles, sampleReader } from '../../scan/samples.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
import { joinReadouts, type Centre, type Interleave } from './centres.ts'

/**
 * More coils are mixed down to this many. Chosen: so many keep nearly all of the centre's signal.
 */
const MOST_COILS = 8

/** The profiles of the slice's first echo, over all frames, in the order taken. */
export function shotsOfSlice({ profiles }: NonCartesianScan, slice: number): number[] {
  return range(profiles.count).filter((p) => profiles.slice[p] === slice && profiles.echo[p] === 0)
}

/**
 * Returns what reads a profile's positions and all its coils. It undoes an off-resonance of
 * `demodulation` cycles for each sample, multiplying sample n by exp(−2πi·demodulation·n).
 */
export function readoutReader(
  scan: NonCartesianScan,
  files: Files,
  demodulation = 0,
): (profile: number) => Interleave {
  const read = sampleReader(scan, files)
  return (profile) => ({
    k: armOf(scan, profile),
    coils: range(scan.coils).map((coil) => {
      const samples = readProfiles(scan, read, [profile], coil)
      if (demodulation !== 0) applyPhaseRamp(samples, 0, -2 * Math.PI * demodulation)
      return samples
    }),
  })
}

/**
 * Compresses the centres' coils to their leading principal components, with one mixture for all
 * shots.
 */
export function withFewCoils(centres: Centre[]): Centre[] {
  if (centres[0].coils.length <= MOST_COILS) return centres
  const mixed = principalComponents(joinReadouts(centres).coils, MOST_COILS)
  let at = 0
  return centres.map((centre) => {
    const first = at
    at += centre.k.coordinates.length
    return { ...centre, coils: mixed.map((coil) => coil.subarray(first, at)) }
  })
}
