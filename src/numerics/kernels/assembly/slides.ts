// Resamples each line of an image at its own places: value n comes from n − amount·shifts[n], with
// eight taps, and wraps around. Images are complex [outer, length, inner], and `shifts` is real and of
// that shape. `table` holds, for each of 256 fractions of a pixel, the taps with each one twice.
// Four lines go together, one in each lane. Spare lanes of the last batch repeat its last line.

/** Where the lines wait in the scratch space, each with its first values again at its end. */
const LINES: usize = 64
/** How many of a line's first values stand again at its end: one for each of the eight taps. */
const OVERLAP: usize = 8

function pitchOf(length: usize): usize {
  return (length + OVERLAP + 1) << 3
}

/** The index of each line's first value. */
function lineStarts(line: usize, last: usize, length: usize, inner: usize): v128 {
  return i32x4(
    lineStart(line, length, inner),
    lineStart(min(line + 1, last), length, inner),
    lineStart(min(line + 2, last), length, inner),
    lineStart(min(line + 3, last), length, inner),
  )
}

function lineStart(line: usize, length: usize, inner: usize): i32 {
  return <i32>((line / inner) * inner * length + (line % inner))
}

function loadLines(source: usize, starts: v128, length: usize, inner: usize): void {
  const pitch = pitchOf(length)
  const a = source + (i32x4.extract_lane(starts, 0) << 3),
    b = source + (i32x4.extract_lane(starts, 1) << 3),
    c = source + (i32x4.extract_lane(starts, 2) << 3),
    d = source + (i32x4.extract_lane(starts, 3) << 3)
  for (let to = LINES, at: usize = 0; to < LINES + pitch; to += 8, at += inner << 3) {
    if (at == (length * inner) << 3) at = 0
    store<u64>(to, load<u64>(a + at))
    store<u64>(to + pitch, load<u64>(b + at))
    store<u64>(to + 2 * pitch, load<u64>(c + at))
    store<u64>(to + 3 * pitch, load<u64>(d + at))
  }
}

function realsAt(a: usize, b: usize, c: usize, d: usize): v128 {
  return v128.load32_lane(d, v128.load32_lane(c, v128.load32_lane(b, v128.load32_zero(a), 1), 2), 3)
}

/** Where each lane's first tap lies on its line, in 256ths of a pixel. */
function placesOf(n: usize, shifts: v128, amount: f32, length: usize): v128 {
  const free = f32x4.sub(f32x4.splat(<f32>(<i32>n - 3)), f32x4.mul(f32x4.splat(amount), shifts))
  const turns = f32x4.floor(f32x4.mul(free, f32x4.splat(1 / <f32>length)))
  const wrapped = f32x4.sub(free, f32x4.mul(turns, f32x4.splat(<f32>length)))
  // From 2²³ on, a float's lowest bits are its value, rounded.
  const rounded = f32x4.add(f32x4.mul(wrapped, f32x4.splat(256)), f32x4.splat(8388608))
  return i32x4.min_u(i32x4.sub(rounded, i32x4.splat(0x4b000000)), i32x4.splat((<i32>length) << 8))
}

/** Σ tap·value, as two halves that remain to be added. */
function halvesAt(line: usize, place: usize, table: usize): v128 {
  const at = line + ((place >> 8) << 3),
    taps = table + ((place & 255) << 6)
  return f32x4.add(
    f32x4.add(
      f32x4.mul(v128.load(at), v128.load(taps)),
      f32x4.mul(v128.load(at, 16), v128.load(taps, 16)),
    ),
    f32x4.add(
      f32x4.mul(v128.load(at, 32), v128.load(taps, 32)),
      f32x4.mul(v128.load(at, 48), v128.load(taps, 48)),
    ),
  )
}

/** The values of two neighbouring lines. */
function pairAt(line: usize, pitch: usize, first: usize, second: usize, table: usize): v128 {
  const a = inline.always(halvesAt(line, first, table)),
    b = inline.always(halvesAt(line + pitch, second, table))
  return f32x4.add(f32x4.shuffle(a, b, 0, 1, 4, 5), f32x4.shuffle(a, b, 2, 3, 6, 7))
}

/**
 * Resamples each line at its own places: target[n] = Σ tap·source, around n − amount·shifts[n].
 * `target` may be `source`.
 */
export function slideLines(
  source: usize,
  target: usize,
  shifts: usize,
  amount: f32,
  table: usize,
  outer: usize,
  length: usize,
  inner: usize,
): void {
  const pitch = pitchOf(length)
  for (let line: usize = 0; line < outer * inner; line += 4) {
    const starts = lineStarts(line, outer * inner - 1, length, inner)
    loadLines(source, starts, length, inner)
    const a = (<usize>i32x4.extract_lane(starts, 0)) << 2,
      b = (<usize>i32x4.extract_lane(starts, 1)) << 2,
      c = (<usize>i32x4.extract_lane(starts, 2)) << 2,
      d = (<usize>i32x4.extract_lane(starts, 3)) << 2
    for (let n: usize = 0, by = shifts, to = target; n < length; n++) {
      const own = inline.always(realsAt(by + a, by + b, by + c, by + d))
      const places = inline.always(placesOf(n, own, amount, length))
      const p = i32x4.extract_lane(places, 0),
        q = i32x4.extract_lane(places, 1),
        r = i32x4.extract_lane(places, 2),
        s = i32x4.extract_lane(places, 3)
      const low = inline.always(pairAt(LINES, pitch, p, q, table)),
        high = inline.always(pairAt(LINES + 2 * pitch, pitch, r, s, table))
      v128.store64_lane(to + 2 * a, low, 0)
      v128.store64_lane(to + 2 * b, low, 1)
      v128.store64_lane(to + 2 * c, high, 0)
      v128.store64_lane(to + 2 * d, high, 1)
      by += inner << 2
      to += inner << 3
    }
  }
}

function spreadAt(line: usize, place: usize, table: usize, source: usize): void {
  const at = line + ((place >> 8) << 3),
    taps = table + ((place & 255) << 6),
    value = v128.load64_splat(source)
  v128.store(at, f32x4.add(v128.load(at), f32x4.mul(value, v128.load(taps))))
  v128.store(at, f32x4.add(v128.load(at, 16), f32x4.mul(value, v128.load(taps, 16))), 16)
  v128.store(at, f32x4.add(v128.load(at, 32), f32x4.mul(value, v128.load(taps, 32))), 32)
  v128.store(at, f32x4.add(v128.load(at, 48), f32x4.mul(value, v128.load(taps, 48))), 48)
}

/** The transpose of `loadLines`. */
function storeLines(target: usize, starts: v128, length: usize, inner: usize): void {
  const pitch = pitchOf(length)
  for (let line = LINES; line < LINES + 4 * pitch; line += pitch)
    for (let at = line + pitch - 8; at >= line + (length << 3); at -= 8) {
      const to = at - (length << 3)
      v128.store64_lane(to, f32x4.add(v128.load64_zero(to), v128.load64_zero(at)), 0)
    }
  const a = target + (i32x4.extract_lane(starts, 0) << 3),
    b = target + (i32x4.extract_lane(starts, 1) << 3),
    c = target + (i32x4.extract_lane(starts, 2) << 3),
    d = target + (i32x4.extract_lane(starts, 3) << 3)
  for (let from = LINES, at: usize = 0; from < LINES + (length << 3); from += 8, at += inner << 3) {
    store<u64>(a + at, load<u64>(from))
    store<u64>(b + at, load<u64>(from + pitch))
    store<u64>(c + at, load<u64>(from + 2 * pitch))
    store<u64>(d + at, load<u64>(from + 3 * pitch))
  }
}

/**
 * The transpose of `slideLines`: each value is spread, by the same taps, onto the places that it is
 * read from.
 */
export function spreadLines(
  source: usize,
  target: usize,
  shifts: usize,
  amount: f32,
  table: usize,
  outer: usize,
  length: usize,
  inner: usize,
): void {
  const pitch = pitchOf(length)
  for (let line: usize = 0; line < outer * inner; line += 4) {
    const starts = lineStarts(line, outer * inner - 1, length, inner)
    memory.fill(LINES, 0, 4 * pitch)
    const a = (<usize>i32x4.extract_lane(starts, 0)) << 2,
      b = (<usize>i32x4.extract_lane(starts, 1)) << 2,
      c = (<usize>i32x4.extract_lane(starts, 2)) << 2,
      d = (<usize>i32x4.extract_lane(starts, 3)) << 2
    // Values that follow one another share taps, and the processor would wait for each sum.
    for (let start: usize = 0; start < OVERLAP; start++)
      for (let n = start; n < length; n += OVERLAP) {
        const by = shifts + ((n * inner) << 2),
          from = source + ((n * inner) << 3)
        const own = inline.always(realsAt(by + a, by + b, by + c, by + d))
        const places = inline.always(placesOf(n, own, amount, length))
        inline.always(spreadAt(LINES, i32x4.extract_lane(places, 0), table, from + 2 * a))
        inline.always(spreadAt(LINES + pitch, i32x4.extract_lane(places, 1), table, from + 2 * b))
        inline.always(
          spreadAt(LINES + 2 * pitch, i32x4.extract_lane(places, 2), table, from + 2 * c),
        )
        inline.always(
          spreadAt(LINES + 3 * pitch, i32x4.extract_lane(places, 3), table, from + 2 * d),
        )
      }
    storeLines(target, starts, length, inner)
  }
}

/** sums += factor·Re(a·conj(b)), four at a time. */
export function addRealProducts(a: usize, b: usize, factor: f32, sums: usize, count: usize): void {
  for (let at: usize = 0; at < count << 3; at += 32, sums += 16) {
    const low = f32x4.mul(v128.load(a + at), v128.load(b + at)),
      high = f32x4.mul(v128.load(a + at, 16), v128.load(b + at, 16))
    const four = f32x4.add(
      f32x4.shuffle(low, high, 0, 2, 4, 6),
      f32x4.shuffle(low, high, 1, 3, 5, 7),
    )
    v128.store(sums, f32x4.add(v128.load(sums), f32x4.mul(f32x4.splat(factor), four)))
  }
}
