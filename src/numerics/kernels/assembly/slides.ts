// Resamples each line of an image at its own places: value n comes from n − amount·shifts[n], with
// eight taps, and wraps around. Images are complex [outer, length, inner], and `shifts` is real and of
// that shape. `table` holds, for each of PHASES + 1 fractions, the taps with each one twice.

const PHASES: f32 = 256
/** Where a line waits in the scratch space, with its first eight values again at its end. */
const LINE: usize = 64

function loadLine(source: usize, length: i32, stride: usize): void {
  for (let n = 0; n < length; n++)
    store<u64>(LINE + (n << 3), load<u64>(source + <usize>n * stride))
  for (let n = length; n < length + 8; n++)
    store<u64>(LINE + (n << 3), load<u64>(LINE + ((n - length) << 3)))
}

function firstTap(floor: f32, length: i32): usize {
  let first = <i32>floor - 3
  if (<u32>first >= <u32>length) first = ((first % length) + length) % length
  return LINE + (first << 3)
}

function tapsAt(table: usize, fraction: f32): usize {
  return table + ((<usize>(<i32>(fraction * PHASES + 0.5))) << 6)
}

/** The value is in the two lower lanes. */
function valueAt(place: f32, length: i32, table: usize): v128 {
  const floor = Mathf.floor(place)
  const at = inline.always(firstTap(floor, length)),
    taps = inline.always(tapsAt(table, place - floor))
  const two = f32x4.add(
    f32x4.add(
      f32x4.mul(v128.load(at), v128.load(taps)),
      f32x4.mul(v128.load(at, 16), v128.load(taps, 16)),
    ),
    f32x4.add(
      f32x4.mul(v128.load(at, 32), v128.load(taps, 32)),
      f32x4.mul(v128.load(at, 48), v128.load(taps, 48)),
    ),
  )
  return f32x4.add(two, f32x4.shuffle(two, two, 2, 3, 0, 1))
}

/** `target` may be `source`. */
export function slideLines(
  source: usize,
  target: usize,
  shifts: usize,
  amount: f32,
  table: usize,
  outer: usize,
  length: i32,
  inner: usize,
): void {
  for (let line: usize = 0; line < outer * inner; line++) {
    let i = (line / inner) * inner * length + (line % inner)
    loadLine(source + (i << 3), length, inner << 3)
    for (let n = 0; n < length; n++, i += inner) {
      const place = <f32>n - amount * load<f32>(shifts + (i << 2))
      v128.store64_lane(target + (i << 3), inline.always(valueAt(place, length, table)), 0)
    }
  }
}

/** The transpose of `slideLines`. */
export function spreadLines(
  source: usize,
  target: usize,
  shifts: usize,
  amount: f32,
  table: usize,
  outer: usize,
  length: i32,
  inner: usize,
): void {
  for (let line: usize = 0; line < outer * inner; line++) {
    const first = (line / inner) * inner * length + (line % inner)
    memory.fill(LINE, 0, (length + 8) << 3)
    // Values that follow one another share taps, and the processor would wait for each sum.
    for (let start = 0; start < 8; start++) {
      for (let n = start; n < length; n += 8) {
        const i = first + <usize>n * inner
        const place = <f32>n - amount * load<f32>(shifts + (i << 2))
        const floor = Mathf.floor(place),
          value = v128.load64_splat(source + (i << 3))
        const at = inline.always(firstTap(floor, length)),
          taps = inline.always(tapsAt(table, place - floor))
        v128.store(at, f32x4.add(v128.load(at), f32x4.mul(value, v128.load(taps))))
        v128.store(at, f32x4.add(v128.load(at, 16), f32x4.mul(value, v128.load(taps, 16))), 16)
        v128.store(at, f32x4.add(v128.load(at, 32), f32x4.mul(value, v128.load(taps, 32))), 32)
        v128.store(at, f32x4.add(v128.load(at, 48), f32x4.mul(value, v128.load(taps, 48))), 48)
      }
    }
    for (let n = length + 7; n >= length; n--) {
      const at = LINE + ((n - length) << 3)
      const both = f32x4.add(v128.load64_zero(at), v128.load64_zero(LINE + (n << 3)))
      v128.store64_lane(at, both, 0)
    }
    for (let n = 0; n < length; n++)
      store<u64>(target + ((first + <usize>n * inner) << 3), load<u64>(LINE + (n << 3)))
  }
}

/** slopes −= amount·Re(conj(pulls)·slid source). With the taps' derivatives as `table`, that is ∂/∂shifts. */
export function addSlideSlopes(
  source: usize,
  pulls: usize,
  slopes: usize,
  shifts: usize,
  amount: f32,
  table: usize,
  outer: usize,
  length: i32,
  inner: usize,
): void {
  for (let line: usize = 0; line < outer * inner; line++) {
    let i = (line / inner) * inner * length + (line % inner)
    loadLine(source + (i << 3), length, inner << 3)
    for (let n = 0; n < length; n++, i += inner) {
      const place = <f32>n - amount * load<f32>(shifts + (i << 2))
      const value = inline.always(valueAt(place, length, table))
      const both = f32x4.mul(value, v128.load64_zero(pulls + (i << 3)))
      const slope = amount * (f32x4.extract_lane(both, 0) + f32x4.extract_lane(both, 1))
      store<f32>(slopes + (i << 2), load<f32>(slopes + (i << 2)) - slope)
    }
  }
}
