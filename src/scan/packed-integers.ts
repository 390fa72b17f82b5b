// Philips's packing of int32 samples: chunks in any order, each a stream of groups of 16 bit fields.

const CHUNK_HEADER_BYTES = 8
const GROUP = 16

/**
 * Fills `target` with the payload's values from index `first` on. Only the chunks that hold them are
 * unpacked. False if the payload does not hold them all.
 */
export function unpackIntegers(payload: DataView, first: number, target: Float32Array): boolean {
  let missing = target.length
  for (let at = 0; missing > 0 && at + CHUNK_HEADER_BYTES <= payload.byteLength;) {
    const count = payload.getUint16(at, true) >> 2
    const end = at + CHUNK_HEADER_BYTES + payload.getUint16(at + 2, true)
    const start = (payload.getUint32(at + 4, true) >>> 2) - first
    if (count === 0 || end > payload.byteLength) return false
    const stop = Math.min(target.length, start + count)
    if (stop > Math.max(0, start)) {
      if (!unpackChunk(payload, at + CHUNK_HEADER_BYTES, end, target, start, stop)) return false
      missing -= stop - Math.max(0, start)
    }
    at = end
  }
  return missing === 0
}

/** Fields are taken from little-endian words, most significant bit first, and may span two words. */
function unpackChunk(
  payload: DataView,
  at: number,
  end: number,
  target: Float32Array,
  start: number,
  stop: number,
): boolean {
  let word = 0,
    bitsLeft = 0
  const signedField = (width: number): number => {
    if (width === 0) return 0
    let field = word
    if (width <= bitsLeft) {
      word <<= width
      bitsLeft -= width
    } else {
      const next = at + 4 <= payload.byteLength ? payload.getInt32(at, true) : 0
      at += 4
      field |= next >>> bitsLeft
      word = next << (width - bitsLeft)
      bitsLeft += 32 - width
    }
    return field >> (32 - width)
  }
  for (let index = start; index < stop;) {
    const width = signedField(5) & 31
    const step = 2 ** (signedField(5) & 31)
    const half = Math.floor(step / 2)
    for (const last = Math.min(stop, index + GROUP); index < last; index++) {
      const value = signedField(width) * step + half
      if (index >= 0) target[index] = value
    }
  }
  return at < end + 4
}
