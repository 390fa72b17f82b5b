import type { Random } from '../../numerics/random.ts'
import { extent, range } from '../../numerics/statistics.ts'
import type { HeadScan } from './scan.ts'

export interface Spike {
  profile: number
  sample: number
}

/** Independent in every coil, with `sd` in each real part. */
export function addNoise({ storage: { values } }: HeadScan, sd: number, random: Random): void {
  for (let i = 0; i < values.length; i++) values[i] += sd * random.normal()
}

/** A spark reaches every coil at once, as strong as the echo's peak and with a phase of its own. */
export function addSpikes(scan: HeadScan, count: number, random: Random): Spike[] {
  const { coils, samples, profiles, storage } = scan
  const size = Math.max(...extent(storage.values).map(Math.abs))
  return range(count).map(() => {
    const [profile, sample] = [profiles.count, samples].map((n) => Math.floor(n * random.uniform()))
    for (const coil of range(coils)) {
      const at = 2 * ((coil * profiles.count + profile) * samples + sample)
      const phaseRad = random.within(Math.PI)
      storage.values[at] += size * Math.cos(phaseRad)
      storage.values[at + 1] += size * Math.sin(phaseRad)
    }
    return { profile, sample }
  })
}
