// The coarse search: at every turn of the whole circle, the best shift by complex correlation.
import { addConjugateProduct, dot, scale, type ComplexArray } from '../../numerics/complex.ts'
import { Fourier } from '../../numerics/fft/fourier.ts'
import { centred } from '../../numerics/fft/line-plan.ts'
import { smoothLength } from '../../numerics/fft/radices.ts'
import { vertexOffset } from '../../numerics/search.ts'
import { modulo, range, sum } from '../../numerics/statistics.ts'
import type { Disc } from './centres.ts'
import { DiscGrid } from './disc-grid.ts'
import { wrapped, type PlanePose } from './pose.ts'
import type { Spectrum } from './spectrum.ts'

export interface Candidate {
  pose: PlanePose
  /** The normalised correlation, up to 1. */
  score: number
}

/**
 * The correlation repeats after this many fields of view. Chosen as the width of one shot's image.
 */
const PERIOD_FIELDS = 1.2
/**
 * Turns tried for each cycle of the disc's radius. It is 2π rounded up, so that the rim moves by
 * less than one cycle per field of view from turn to turn.
 */
const TURNS_PER_CYCLE = 7

/**
 * Tries every turn θ of the circle, and every shift d at once by an FFT, for the largest normalised
 * correlation |Σ S(k)·conj(Mθ(k))·exp(2πi·k·d)| of a shot S with the turned target Mθ. Both are
 * first divided by each ring's deviation, so that the peak at k = 0 does not outweigh the rest.
 */
export class TurnSearch {
  private readonly grid: DiscGrid
  private readonly correlate: Fourier
  private readonly lags: number
  private readonly periodPx: number
  private readonly turned: ComplexArray[][]

  /** `variances` is by ring, and evens out the spectrum, whose peak at k = 0 says nothing of pose. */
  constructor(target: readonly Spectrum[], disc: Disc, variances: Float64Array) {
    this.periodPx = PERIOD_FIELDS * disc.fieldPx
    const emphasis = (radius: number): number =>
      variances[Math.floor(radius * disc.fieldPx)] ** -0.5
    this.grid = new DiscGrid(disc.radius, this.periodPx, emphasis)
    const { side } = this.grid
    this.lags = smoothLength(Math.ceil(1.9 * side))
    const axis = {
      from: centred(side),
      to: centred(this.lags),
      period: this.lags,
      sign: 1,
    } as const
    this.correlate = new Fourier([axis, axis])
    const turns = Math.ceil(TURNS_PER_CYCLE * disc.radius * disc.fieldPx)
    this.turned = range(turns).map((n) => this.onGrid(target, (2 * Math.PI * n) / turns))
  }

  /** The best shift at each turn, from no turn on. */
  aroundCircle(shot: readonly Spectrum[]): Candidate[] {
    const own = this.onGrid(shot, 0)
    return this.turned.map((target, n) => {
      const product = this.correlate.input().fill(0)
      own.forEach((coil, c) => addConjugateProduct(product, coil, target[c]))
      return this.peak(this.correlate.run(), wrapped((2 * Math.PI * n) / this.turned.length))
    })
  }

  /** The k-space of the object after a turn, scaled to a total power of 1. */
  private onGrid(spectra: readonly Spectrum[], rotationRad: number): ComplexArray[] {
    const coils = this.grid.turned(spectra, rotationRad)
    const power = sum(coils.map((coil) => dot(coil, coil)))
    return coils.map((coil) => scale(coil, power > 0 ? power ** -0.5 : 0))
  }

  private peak(correlation: ComplexArray, rotationRad: number): Candidate {
    const { lags } = this
    const best = strongest(correlation)
    const column = best % lags,
      row = Math.floor(best / lags)
    const logSize = (right: number, down: number): number => {
      const at = 2 * (modulo(row + down, lags) * lags + modulo(column + right, lags))
      return Math.log(1e-30 + correlation[at] ** 2 + correlation[at + 1] ** 2) / 2
    }
    const top = logSize(0, 0)
    const x = summit(logSize(-1, 0), top, logSize(1, 0)),
      y = summit(logSize(0, -1), top, logSize(0, 1))
    const toPx = (lag: number): number => ((lag - Math.floor(lags / 2)) * this.periodPx) / lags
    return {
      score: Math.exp(top + x.rise + y.rise),
      pose: {
        rotationRad,
        xPx: toPx(column + x.offset),
        yPx: toPx(row + y.offset),
        phaseRad: Math.atan2(correlation[2 * best + 1], correlation[2 * best]),
      },
    }
  }
}

/** The local maxima of the score around the circle, best first, each refined by a parabola. */
export function peaksOf(circle: readonly Candidate[]): Candidate[] {
  const peaks = circle.flatMap(({ pose, score }, n) => {
    const before = circle[modulo(n - 1, circle.length)].score,
      after = circle[(n + 1) % circle.length].score
    if (score < before || score < after) return []
    const { offset, rise } = summit(before, score, after)
    const rotationRad = pose.rotationRad + (2 * Math.PI * offset) / circle.length
    return [{ pose: { ...pose, rotationRad }, score: score + rise }]
  })
  return peaks.sort((a, b) => b.score - a.score)
}

/** The top of the parabola through three values, relative to the middle one. */
function summit(before: number, middle: number, after: number): { offset: number; rise: number } {
  const offset = vertexOffset(before, middle, after)
  return { offset, rise: (offset * (after - before)) / 4 }
}

function strongest(values: ComplexArray): number {
  let best = 0
  for (let i = 0, most = 0; i < values.length; i += 2) {
    const power = values[i] * values[i] + values[i + 1] * values[i + 1]
    if (power > most) {
      most = power
      best = i
    }
  }
  return best / 2
}
