// Off resonance, a spiral or a centre-out radial scan shows each point as a ring.
import { cheapest, stepsAround } from '../../numerics/search.ts'
import { rounded, warning, type Note } from '../../scan/notes.ts'
import { change } from '../../scan/remedy.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
import { WIDEST_OFFSET_CYCLES } from '../non-cartesian/off-resonance.ts'
import { armOf } from '../non-cartesian/readouts.ts'
import type { Subject } from './subject.ts'
import { trialOf } from './trial-image.ts'

type Scattered = Subject<NonCartesianScan>

/**
 * The least offset that is reported, in cycles over a readout. Chosen: less only blurs, as in most
 * spiral scans, and leaves no rings.
 */
const FEWEST_CYCLES = 2
/**
 * The share of the image's spread that undoing the offset must remove. Chosen to need a plain gain.
 */
const LEAST_GAIN = 0.1
/** The spokes of a volume that are read for the guess. Chosen to bound the time, as it has many. */
const MOST_ARMS = 256

/**
 * Warns of a frequency offset, which turns each point into a ring in a spiral or centre-out scan.
 * The offset is guessed from how fast the phase of the mean readout turns. It is reported only if
 * undoing it lowers the `spread` of a small trial image.
 */
export function checkResonance(subject: Scattered): Note | undefined {
  const { scan, plan } = subject
  if (plan.gridding?.demodulation || !endsAtCentre(subject)) return undefined
  const guess = guessedCycles(subject)
  if (Math.abs(guess) < FEWEST_CYCLES) return undefined
  const spreadAt = trialOf(subject)
  const trials = [0.8, 1, 1.25].map((factor) => ({
    cycles: factor * guess,
    spread: spreadAt(factor * guess),
  }))
  const best = trials.reduce((a, b) => (b.spread < a.spread ? b : a))
  if (!(best.spread < (1 - LEAST_GAIN) * spreadAt(0))) return undefined
  const size = scan.dwellS
    ? `${rounded(best.cycles / (scan.samples * scan.dwellS), 1)} Hz`
    : `${rounded(best.cycles, 1)} cycles a readout`
  return warning(
    'off-resonance',
    `${scan.name} seems to be some ${size} off resonance, which blurs the image into rings. --off-resonance auto undoes it.`,
    {
      values: { cyclesPerReadout: best.cycles },
      remedies: [change('Undo the off-resonance', { offResonance: 'auto' })],
    },
  )
}

function endsAtCentre({ scan, group }: Scattered): boolean {
  const arm = armOf(scan, group.profiles[0])
  // Within the plane, so that a stack of spirals counts.
  const [first, last] = [0, scan.samples - 1].map((n) =>
    Math.hypot(arm.coordinates[n * arm.dimensions], arm.coordinates[n * arm.dimensions + 1]),
  )
  return Math.min(first, last) < 0.1 * Math.max(first, last)
}

/**
 * The mean over arms is the mean over a ring of k-space, Σ m(x)·J₀(2π|k||x|), which has one phase but
 * for its sign. Its square therefore turns at twice the offset, in cycles over a readout.
 */
function guessedCycles({ scan, group, read, coils }: Scattered): number {
  const { samples } = scan
  const arms = group.profiles.subarray(0, scan.trajectory.dimensions === 2 ? undefined : MOST_ARMS)
  const row = new Float32Array(2 * samples)
  const squares = coils.map((coil) => {
    const sums = new Float64Array(2 * samples)
    for (const p of arms) {
      read(p, coil, row)
      for (let i = 0; i < row.length; i++) sums[i] += row[i] / arms.length
    }
    return squaredInPhase(sums)
  })
  return cheapest(stepsAround(0, WIDEST_OFFSET_CYCLES, 0.5), (cycles) =>
    squares.reduce((cost, values) => cost - strengthAt(values, (2 * cycles) / samples), 0),
  )
}

/** z²/|z|, in which the weak outer samples still have a say. */
function squaredInPhase(values: Float64Array): Float32Array {
  const squares = new Float32Array(values.length)
  for (let i = 0; i < values.length; i += 2) {
    const re = values[i],
      im = values[i + 1],
      size = Math.sqrt(re * re + im * im) || 1
    squares[i] = (re * re - im * im) / size
    squares[i + 1] = (2 * re * im) / size
  }
  return squares
}

/** |Σ v[n]·exp(−2πi·f·n)|, by Horner's rule. */
function strengthAt(values: Float32Array, cyclesPerSample: number): number {
  const cos = Math.cos(2 * Math.PI * cyclesPerSample),
    sin = Math.sin(2 * Math.PI * cyclesPerSample)
  let re = 0,
    im = 0
  for (let i = 0; i < values.length; i += 2) {
    const next = re * cos - im * sin + values[i]
    im = re * sin + im * cos + values[i + 1]
    re = next
  }
  return Math.hypot(re, im)
}
