import type { Workspace } from '../kernels/workspace.ts'
import { modulo } from '../statistics.ts'
import { passesFor } from './passes.ts'
import { fftCost, smoothLength } from './radices.ts'

/** The whole numbers first, first + 1, …, with an optional real weight on each. */
export interface Span {
  first: number
  count: number
  weights?: ArrayLike<number>
  /** Also turns the nth of them by n times this angle. */
  phaseStepRad?: number
  /** If only some of the numbers are stored: which. For `planLine` alone. */
  picks?: ArrayLike<number>
}

/**
 * out[b] = scale · to.weights[b] · Σ in[a] · from.weights[a] · exp(sign·2πi·a·b / period), with a
 * running over `from` and b over `to`. The spans may be shorter or longer than the period, and the
 * period need not be whole.
 */
export interface LineTransform {
  from: Span
  to: Span
  period: number
  sign: 1 | -1
  scale?: number
}

/** The span of `count` points whose index ⌊count/2⌋ is 0. */
export function centred(count: number): Span {
  return { first: -Math.floor(count / 2), count }
}

/** The kernels transform four lines at once: four complex float32 values of 8 bytes. */
const ELEMENT_BYTES = 32

/**
 * Plans a `LineTransform` for the `transformLines` kernel, and returns the address of its tables. A
 * whole period with small prime factors gets a plain FFT. Any other becomes a convolution with a
 * chirp (Bluestein, 1970), which takes two longer FFTs and a product: hence the 2.2 in the choice.
 */
export function planLine(space: Workspace, line: LineTransform): number {
  const { from, to, period, sign, scale = 1 } = line
  const chirpLength = smoothLength(from.count + to.count - 1)
  if (Number.isInteger(period) && fftCost(period) <= 2.2 * fftCost(chirpLength)) {
    const { inputPlaces, outputPlaces } = passesFor(period)
    // The kernel has one direction only; the other reads its bins backwards.
    const input = taps(from, 1, inputPlaces, (a) => a)
    const output = taps(to, scale, outputPlaces, (b) => -sign * b)
    return storePlan(space, period, 0, input, output)
  }
  // Bluestein: a·b = (a² + b² − (b − a)²)/2 turns the sum into a convolution with a chirp.
  const chirpRad = (n: number): number => (sign * Math.PI * ((n * n) % (2 * period))) / period
  const chirp = new Float32Array(2 * chirpLength)
  for (let lag = 1 - from.count; lag < to.count; lag++) {
    const angle = -chirpRad(lag + to.first - from.first)
    chirp.set([Math.cos(angle), Math.sin(angle)], 2 * modulo(lag, chirpLength))
  }
  const spectrum = space.store(chirp)
  const { inputPlaces, outputPlaces } = passesFor(chirpLength)
  const [into, outOf] = [inputPlaces, outputPlaces].map((places) =>
    taps({ first: 0, count: chirpLength }, 1, places, (n) => n),
  )
  space.kernels.transformLines(
    storePlan(space, chirpLength, 0, into, outOf),
    spectrum,
    spectrum,
    1,
    1,
  )
  const input = taps(from, 1, inputPlaces, (a) => a - from.first, chirpRad)
  const output = taps(to, scale / chirpLength, outputPlaces, (b) => to.first - b, chirpRad)
  return storePlan(space, chirpLength, spectrum, input, output)
}

/** Ties each number n of a span to the element of the FFT's bin `binOf(n)`. */
function taps(
  span: Span,
  scale: number,
  places: Uint32Array,
  binOf: (n: number) => number,
  phaseRadOf?: (n: number) => number,
): Uint32Array {
  const words = new Uint32Array(3 * (span.picks?.length ?? span.count))
  const floats = new Float32Array(words.buffer)
  for (let i = 0; 3 * i < words.length; i++) {
    const n = span.picks?.[i] ?? span.first + i
    const phaseRad = (phaseRadOf?.(n) ?? 0) + i * (span.phaseStepRad ?? 0)
    const size = scale * (span.weights?.[i] ?? 1)
    words[3 * i] = places[modulo(binOf(n), places.length)] * ELEMENT_BYTES
    floats[3 * i + 1] = size * Math.cos(phaseRad)
    floats[3 * i + 2] = size * Math.sin(phaseRad)
  }
  return words
}

/** In the layout that `assembly/lines.ts` describes. */
function storePlan(
  space: Workspace,
  length: number,
  spectrum: number,
  input: Uint32Array,
  output: Uint32Array,
): number {
  const { passes, inputPlaces, outputPlaces } = passesFor(length)
  const steps = passes.flatMap(({ radix, gap, twiddles }) => [
    radix,
    gap * ELEMENT_BYTES,
    twiddles ? space.store(twiddles) : 0,
    radix > 5 ? space.store(oddRoots(radix)) : 0,
  ])
  const buffers = [0, 1].map(() => space.allocate(length * ELEMENT_BYTES))
  const ends = [input, output].flatMap((table) => [table.length / 3, space.store(table)])
  const places = [inputPlaces, outputPlaces].map((table) => space.store(table))
  const list = space.store(Uint32Array.of(...steps, 0))
  return space.store(Uint32Array.of(length, list, spectrum, ...buffers, ...ends, ...places))
}

function oddRoots(radix: number): Float32Array {
  const roots: number[] = []
  for (let j = 1; j < radix / 2; j += 2) {
    for (let k = 1; k < radix / 2; k++) {
      const angle = (2 * Math.PI * k) / radix
      for (const output of [j, j + 1])
        roots.push(Math.cos(output * angle), Math.sin(output * angle))
    }
  }
  return Float32Array.from(roots)
}
