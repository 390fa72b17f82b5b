// Echo e of a voxel is (W + F·cₑ)·exp(2πi·ψ·tₑ): water, fat with its spectrum, and the field ψ.
import { sum } from '../../numerics/statistics.ts'

interface FatSpectrum {
  name: string
  /** From water, in ppm, with relative amplitudes. */
  peaks: [ppm: number, amplitude: number][]
}

/** Fat as its main peak alone, that of methylene, 3.4 ppm below water. */
export const ONE_PEAK: FatSpectrum = { name: 'one fat peak', peaks: [[-3.4, 1]] }
/** The spectrum of the 2012 ISMRM fat-water workshop. */
export const SIX_PEAKS: FatSpectrum = {
  name: 'six fat peaks',
  peaks: [
    [-3.8, 0.087],
    [-3.4, 0.693],
    [-2.6, 0.128],
    [-1.94, 0.004],
    [-0.39, 0.039],
    [0.6, 0.048],
  ],
}

/** The proton's gyromagnetic ratio over 2π, 42.577 MHz/T. */
const HZ_PER_PPM_PER_T = 42.577

/**
 * The signal of fat relative to water at each echo: cₑ = Σ aₚ·exp(2πi·fₚ·tₑ), over peaks of
 * frequency fₚ whose amplitudes aₚ sum to 1 (Yu et al., 2008). `reversed` is for data that turns
 * the other way.
 */
export function fatPhasors(
  { peaks }: FatSpectrum,
  echoTimesS: readonly number[],
  fieldT: number,
  reversed = false,
): number[] {
  const total = sum(peaks.map(([, amplitude]) => amplitude))
  const radPerPpmS = (reversed ? -2 : 2) * Math.PI * HZ_PER_PPM_PER_T * fieldT
  return echoTimesS.flatMap((timeS) =>
    [Math.cos, Math.sin].map(
      (part) =>
        sum(peaks.map(([ppm, amplitude]) => amplitude * part(radPerPpmS * ppm * timeS))) / total,
    ),
  )
}

/**
 * Fits water W and fat F at a given field ψ, by least squares on sₑ·exp(−2πi·ψ·tₑ) = W + F·cₑ
 * (Reeder et al., 2004). With three or more echoes each has a phase of its own. Two echoes cannot
 * afford that, so there they share one (Bydder et al., 2011).
 */
export class VoxelFit {
  water = 0
  fat = 0
  /** |W + F| */
  both = 0
  /** Near 0 where the echo times cannot tell water from fat. */
  readonly conditioning: number
  private readonly fatPhasors: readonly number[]
  private readonly echoes: number
  private readonly sharesPhase: boolean
  private readonly gram: { fat: number; re: number; im: number; determinant: number }

  constructor(phasors: readonly number[], sharesPhase = phasors.length === 4) {
    this.fatPhasors = phasors
    this.echoes = phasors.length / 2
    this.sharesPhase = sharesPhase
    const fat = sum(phasors.map((part) => part * part))
    const re = sum(phasors.filter((_, i) => i % 2 === 0))
    const im = this.sharesPhase ? 0 : sum(phasors.filter((_, i) => i % 2 === 1))
    this.gram = { fat, re, im, determinant: this.echoes * fat - re * re - im * im }
    const spread = this.echoes * fat - re * re - sum(phasors.filter((_, i) => i % 2 === 1)) ** 2
    this.conditioning = spread / (this.echoes * fat)
  }

  /** `field` holds exp(2πi·ψ·tₑ). Sets `water`, `fat` and `both`, and returns the power left unexplained. */
  solve(signal: ArrayLike<number>, field: ArrayLike<number>): number {
    const { fatPhasors: c, echoes, gram } = this
    let ar = 0,
      ai = 0,
      br = 0,
      bi = 0,
      power = 0
    for (let i = 0; i < 2 * echoes; i += 2) {
      const re = signal[i] * field[i] + signal[i + 1] * field[i + 1],
        im = signal[i + 1] * field[i] - signal[i] * field[i + 1]
      ar += re
      ai += im
      br += re * c[i] + im * c[i + 1]
      bi += im * c[i] - re * c[i + 1]
      power += re * re + im * im
    }
    let wr = (gram.fat * ar - gram.re * br + gram.im * bi) / gram.determinant
    let wi = (gram.fat * ai - gram.re * bi - gram.im * br) / gram.determinant
    let fr = (echoes * br - gram.re * ar - gram.im * ai) / gram.determinant
    let fi = (echoes * bi - gram.re * ai + gram.im * ar) / gram.determinant
    let explained = wr * ar + wi * ai + fr * br + fi * bi
    if (this.sharesPhase) {
      const phaseRad =
        Math.atan2(wr * ai + wi * ar + fr * bi + fi * br, wr * ar - wi * ai + fr * br - fi * bi) / 2
      const cos = Math.cos(phaseRad),
        sin = Math.sin(phaseRad)
      wr = wr * cos + wi * sin
      fr = fr * cos + fi * sin
      wi = fi = 0
      // Neither can be negative, so a fit with opposite signs falls back to the better one alone.
      if (wr * fr < 0) {
        const isWater = (ar * ar + ai * ai) / echoes > (br * br + bi * bi) / gram.fat
        wr = isWater ? Math.hypot(ar, ai) / echoes : 0
        fr = isWater ? 0 : Math.hypot(br, bi) / gram.fat
      }
      explained = echoes * wr * wr + gram.fat * fr * fr + 2 * gram.re * wr * fr
    }
    this.water = Math.sqrt(wr * wr + wi * wi)
    this.fat = Math.sqrt(fr * fr + fi * fi)
    this.both = Math.sqrt((wr + fr) ** 2 + (wi + fi) ** 2)
    return Math.max(0, power - explained)
  }
}

/**
 * How much a difference in phase between water and fat counts against a field. Chosen to break
 * ties.
 */
const SHARED_PHASE = 0.25

export type Misfit = (signal: ArrayLike<number>, field: ArrayLike<number>) => number

/**
 * Returns the power that a `VoxelFit` leaves unexplained at a field. Echoes half a fat cycle apart
 * fit a swap of water and fat just as well, so a fit in which both start in phase is mixed in.
 */
export function misfitOf(phasors: readonly number[]): Misfit {
  const [own, shared] = [new VoxelFit(phasors), new VoxelFit(phasors, true)]
  if (phasors.length === 4) return (signal, field) => shared.solve(signal, field)
  return (signal, field) =>
    (1 - SHARED_PHASE) * own.solve(signal, field) + SHARED_PHASE * shared.solve(signal, field)
}
