// The Nyquist ghost: odd and even echoes of an EPI train differ by a phase that varies along x.
import {
  addConjugateProduct,
  applyPhaseRamp,
  magnitude,
  type ComplexArray,
} from '../../numerics/complex.ts'
import { boxSmooth } from '../../numerics/smoothing.ts'
import { extent } from '../../numerics/statistics.ts'

/** An echo without phase encoding, as image columns for each coil. */
interface ReferenceEcho {
  reversed: boolean
  coils: ComplexArray[]
}

/** The factors for each column that bring both kinds of echo to their mean phase. */
export interface GhostCorrection {
  forward: ComplexArray
  reversed: ComplexArray
}

/** Below this share of the strongest column, the straight line is trusted over the measurement. */
const FAINT = 0.02

/**
 * A straight line (Ahn and Cho, 1987), plus what remains of the measured phase where there is signal.
 * Undefined unless the train holds both directions.
 */
export function ghostCorrection(train: readonly ReferenceEcho[]): GhostCorrection | undefined {
  const product = forwardOverReversed(train)
  if (!product) return undefined
  const bins = product.length / 2
  const neighbours = new Float32Array(product.length - 2)
  addConjugateProduct(neighbours, product.subarray(2), product)
  const slopeRad = phaseOfSum(neighbours)
  applyPhaseRamp(product, 0, -slopeRad)
  const startRad = phaseOfSum(product)
  applyPhaseRamp(product, -startRad, 0)
  boxSmooth(product, [bins], Math.round(bins / 64))
  const floor = FAINT * extent(magnitude(product))[1]
  const forward = new Float32Array(2 * bins)
  for (let x = 0; x < bins; x++) {
    const rest = Math.atan2(product[2 * x + 1], product[2 * x] + floor)
    const halfRad = (startRad + slopeRad * x + rest) / 2
    forward.set([Math.cos(halfRad), -Math.sin(halfRad)], 2 * x)
  }
  return { forward, reversed: forward.map((value, i) => (i % 2 ? -value : value)) }
}

/** An even number of neighbouring pairs cancels the phase that off-resonance adds from echo to echo. */
function forwardOverReversed(train: readonly ReferenceEcho[]): ComplexArray | undefined {
  const pairs = train
    .slice(1)
    .flatMap((echo, i) => (echo.reversed === train[i].reversed ? [] : [[train[i], echo]]))
  if (pairs.length === 0) return undefined
  const product = new Float32Array(train[0].coils[0].length)
  for (const pair of pairs.slice(0, Math.max(1, pairs.length & ~1))) {
    const [forward, reversed] = pair[0].reversed ? pair.toReversed() : pair
    forward.coils.forEach((columns, coil) =>
      addConjugateProduct(product, columns, reversed.coils[coil]),
    )
  }
  // The products of products that follow would leave float32's range.
  const largest = extent(product.map(Math.abs))[1] || 1
  return product.map((value) => value / largest)
}

function phaseOfSum(values: ComplexArray): number {
  const total = [0, 0]
  values.forEach((value, i) => (total[i % 2] += value))
  return Math.atan2(total[1], total[0])
}
