// How far the object lay along a navigator, from the edges of its projection (Ehman and Felmlee, 1989).
import {
  addConjugateProduct,
  addScaled,
  applyPhaseRamp,
  dot,
  scale,
  typicalScale,
} from '../../numerics/complex.ts'
import { Fourier } from '../../numerics/fft/fourier.ts'
import { centred } from '../../numerics/fft/line-plan.ts'
import { vertexOffset } from '../../numerics/search.ts'
import { indexOfLargest, median, modulo, range } from '../../numerics/statistics.ts'

interface Displacements {
  /** From the first echo, as a share of the projection's length. */
  shifts: number[]
  /** The median correlation of an echo's edges with the reference's. */
  likeness: number
}

const FINER = { projection: 2, correlation: 8 }
/** The width of the Gaussian that smooths the edges. */
const BLUR_PIXELS = 1
const ROUNDS = 2
const FIRST_CANDIDATES = 5

/**
 * The peak of the cross-correlation of each projection's derivative with a reference: first that of
 * one echo, and then the mean of all once they are aligned. `read` gives an echo's coils.
 */
export function displacementsOf(
  count: number,
  read: (echo: number) => Float32Array[],
): Displacements {
  const samples = read(0)[0].length / 2
  const edgesOf = edgeFinder(samples)
  const edges = range(count).map((echo) => edgesOf(read(echo)))
  const period = FINER.correlation * samples
  const toLags = new Fourier([
    { from: centred(samples), to: { first: 0, count: period }, period, sign: 1 },
  ])
  const register = (
    own: Float32Array,
    reference: Float32Array,
  ): { shift: number; peak: number } => {
    addConjugateProduct(toLags.input().fill(0), own, reference)
    const lags = toLags.run().filter((_, i) => i % 2 === 0)
    const at = indexOfLargest(lags)
    const [before, peak, after] = [-1, 0, 1].map((step) => lags[modulo(at + step, period)])
    return { shift: wrapped((at + vertexOffset(-before, -peak, -after)) / period), peak }
  }
  // The first echoes may be empty, or far from the steady state.
  const spread = range(FIRST_CANDIDATES).map(
    (n) => edges[Math.floor(((n + 0.5) * count) / FIRST_CANDIDATES)],
  )
  const support = spread.map((one) => median(spread.map((other) => register(other, one).peak)))
  let found = edges.map((own) => register(own, spread[indexOfLargest(support)]))
  for (let round = 0; round < ROUNDS; round++) {
    const mean = new Float32Array(2 * samples)
    found.forEach(({ shift }, echo) => {
      const moved = edges[echo].slice()
      applyPhaseRamp(moved, -2 * Math.PI * shift * (samples >> 1), 2 * Math.PI * shift)
      addScaled(mean, moved, 1)
    })
    normalise(mean)
    found = edges.map((own) => register(own, mean))
  }
  return {
    shifts: found.map(({ shift }) => wrapped(shift - found[0].shift)),
    likeness: median(found.map(({ peak }) => peak)),
  }
}

function wrapped(share: number): number {
  return share - Math.round(share)
}

function normalise(values: Float32Array): Float32Array {
  return scale(values, 1 / (Math.sqrt(dot(values, values)) || 1))
}

/** Gives the spectrum of the derivative of the coils' combined magnitude, which no phase disturbs. */
function edgeFinder(samples: number): (coils: Float32Array[]) => Float32Array {
  const period = FINER.projection * samples
  const [k, x] = [centred(samples), centred(period)]
  const toProjection = new Fourier([{ from: k, to: x, period, sign: 1 }])
  const toSpectrum = new Fourier([{ from: x, to: k, period, sign: -1 }])
  const weights = range(samples)
    .map((n) => (2 * Math.PI * (k.first + n)) / samples)
    .map((radPerPixel) => Math.abs(radPerPixel) * Math.exp(-0.5 * (radPerPixel * BLUR_PIXELS) ** 2))
  return (coils) => {
    const size = typicalScale(coils)
    const power = new Float32Array(2 * period)
    for (const coil of coils) {
      const projection = toProjection.apply(scale(coil.slice(), 1 / size))
      for (let i = 0; i < power.length; i += 2)
        power[i] += projection[i] ** 2 + projection[i + 1] ** 2
    }
    return normalise(
      toSpectrum.apply(power.map(Math.sqrt)).map((value, i) => value * weights[i >> 1]),
    )
  }
}
