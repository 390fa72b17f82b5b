// The passes of an FFT that works in place, and where its inputs and outputs lie.
import { product, range } from '../statistics.ts'
import { radicesOf } from './radices.ts'

/** DFTs of `radix` elements that lie `gap` apart, each output then times its twiddle factor. */
interface Pass {
  radix: number
  gap: number
  /** Complex, as [place within the gap, output from 1 on]. Absent if all are 1. */
  twiddles?: Float32Array
}

export interface Passes {
  passes: Pass[]
  /** The element that must hold x(n), and the one that ends up with X(k). */
  inputPlaces: Uint32Array
  outputPlaces: Uint32Array
}

const known = new Map<number, Passes>()

/** The same few lengths are planned again and again, so each is worked out once. */
export function passesFor(length: number): Passes {
  const found = known.get(length) ?? planPasses(length)
  known.set(length, found)
  return found
}

/**
 * With N = N₁·N₂·… as powers of distinct primes, the DFT is one of N₁ × N₂ × … points, whose axes
 * need no twiddle factors between them (Good, 1958): n = Σ nᵢ·N/Nᵢ mod N, and kᵢ = k mod Nᵢ. Each
 * axis is decimated in frequency (Gentleman and Sande, 1966), which reverses the digits of its kᵢ.
 */
function planPasses(length: number): Passes {
  const axes = Map.groupBy(radicesOf(length), (radix) => (radix % 2 === 0 ? 2 : radix))
  const passes: Pass[] = []
  const [inputAt, outputPlaces, inputPlaces] = range(3).map(() => new Uint32Array(length))
  let gap = length
  for (const radices of axes.values()) {
    const size = product(radices)
    const stride = gap / size
    for (let place = 0; place < length; place++)
      inputAt[place] += (Math.floor(place / stride) % size) * (length / size)
    let digit = 1
    for (const radix of radices) {
      gap /= radix
      passes.push({ radix, gap, twiddles: gap > stride ? twiddles(radix, gap, stride) : undefined })
      for (let k = 0; k < length; k++) outputPlaces[k] += (Math.floor(k / digit) % radix) * gap
      digit *= radix
    }
  }
  for (let place = 0; place < length; place++) inputPlaces[inputAt[place] % length] = place
  return { passes, inputPlaces, outputPlaces }
}

function twiddles(radix: number, gap: number, stride: number): Float32Array {
  const table = new Float32Array(2 * gap * (radix - 1))
  for (let place = 0, at = 0; place < gap; place++) {
    const angleRad = (2 * Math.PI * (place - (place % stride))) / (radix * gap)
    for (let j = 1; j < radix; j++) {
      table[at++] = Math.cos(j * angleRad)
      table[at++] = -Math.sin(j * angleRad)
    }
  }
  return table
}
