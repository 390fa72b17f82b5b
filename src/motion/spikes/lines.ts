// The profiles of one image, read when they are needed, and how they lie beside one another.
import type { SampleReader } from '../../scan/samples.ts'
import type { Scan } from '../../scan/scan.ts'

export interface Line {
  /** Complex, as [sample, coil]. */
  values: Float32Array
  /** Of each sample, in its strongest coil. 0 where it was not acquired. */
  sizes: Float32Array
}

export interface Place {
  profile: number
  sample: number
}

/** The lines that were read are kept up to this many values. Chosen as 16 MiB. */
const MOST_HELD_FLOATS = 2 ** 22

/**
 * The profiles of one image with all their coils, read when they are first needed. It knows which
 * lie beside one another in k-space, and keeps the samples that have been mended.
 */
export class Lines {
  readonly scan: Scan
  readonly profiles: number[]
  private readonly read: SampleReader
  private readonly held = new Map<number, Line>()
  private readonly mended = new Map<number, Line>()
  private readonly byLabel: Map<number, number>

  constructor(scan: Scan, read: SampleReader, profiles: number[]) {
    this.scan = scan
    this.read = read
    this.profiles = profiles
    this.byLabel = new Map(profiles.map((profile) => [this.label(profile, 0), profile]))
  }

  at(profile: number): Line {
    const known = this.mended.get(profile) ?? this.held.get(profile)
    if (known) return known
    const { coils, samples } = this.scan
    if (2 * samples * coils * this.held.size > MOST_HELD_FLOATS) this.held.clear()
    const row = new Float32Array(2 * samples)
    const values = new Float32Array(2 * samples * coils)
    const powers = new Float64Array(samples)
    for (let coil = 0; coil < coils; coil++) {
      this.read(profile, coil, row)
      for (let n = 0; n < samples; n++) {
        const re = (values[2 * (n * coils + coil)] = row[2 * n])
        const im = (values[2 * (n * coils + coil) + 1] = row[2 * n + 1])
        if (re * re + im * im > powers[n]) powers[n] = re * re + im * im
      }
    }
    const line = { values, sizes: new Float32Array(powers.map(Math.sqrt)) }
    this.held.set(profile, line)
    return line
  }

  coilsAt({ profile, sample }: Place): Float32Array {
    const width = 2 * this.scan.coils
    return this.at(profile).values.subarray(width * sample, width * (sample + 1))
  }

  isAcquired({ profile, sample }: Place): boolean {
    return sample >= 0 && sample < this.scan.samples && this.at(profile).sizes[sample] > 0
  }

  replace(place: Place, values: ArrayLike<number>): void {
    this.mended.set(place.profile, this.at(place.profile))
    this.coilsAt(place).set(values)
  }

  /** The profile that lies `steps` further along ky, or that many arms on. */
  beside(profile: number, steps: number): number | undefined {
    return steps === 0 ? profile : this.byLabel.get(this.label(profile, steps))
  }

  /** Every profile, by its distance from this ky and kz. */
  nearest(ky: number, kz: number): number[] {
    const labels = this.scan.profiles
    const distance = (p: number): number => (labels.ky[p] - ky) ** 2 + (labels.kz[p] - kz) ** 2
    return this.profiles.toSorted((a, b) => distance(a) - distance(b))
  }

  private label(profile: number, steps: number): number {
    const { ky, kz } = this.scan.profiles
    return kz[profile] * 2 ** 24 + ky[profile] + steps
  }
}
