// Householder reflections H = 1 − v·vᴴ, on complex float64 values: one value to a vector. Each v has
// n values, and is 0 before index `first`. The rotations that follow them are real.

function swapped(z: v128): v128 {
  return f64x2.shuffle(z, z, 1, 0)
}

/** re·z + im·(i·z), for a factor that `realOf` and `imaginaryOf` have taken apart. */
function times(z: v128, re: v128, im: v128): v128 {
  return f64x2.add(f64x2.mul(re, z), f64x2.mul(im, swapped(z)))
}

function realOf(z: v128): v128 {
  return f64x2.shuffle(z, z, 0, 0)
}

function imaginaryOf(z: v128): v128 {
  return f64x2.mul(f64x2.shuffle(z, z, 1, 1), f64x2(-1, 1))
}

function conjugate(z: v128): v128 {
  return f64x2.mul(z, f64x2(1, -1))
}

/** Σ conj(a)·b, over the bytes from `from` to `to`. */
function innerProduct(a: usize, b: usize, from: usize, to: usize): v128 {
  let same = f64x2.splat(0),
    crossed = same
  for (let at = from; at < to; at += 16) {
    same = f64x2.add(same, f64x2.mul(v128.load(a + at), v128.load(b + at)))
    crossed = f64x2.add(crossed, f64x2.mul(v128.load(a + at), swapped(v128.load(b + at))))
  }
  return f64x2.add(
    f64x2.shuffle(same, crossed, 0, 2),
    conjugate(f64x2.shuffle(same, crossed, 1, 3)),
  )
}

/** target += factor·source, over the same. */
function addMultiple(target: usize, source: usize, factor: v128, from: usize, to: usize): void {
  const re = realOf(factor),
    im = imaginaryOf(factor)
  for (let at = from; at < to; at += 16)
    v128.store(
      target + at,
      f64x2.add(v128.load(target + at), times(v128.load(source + at), re, im)),
    )
}

/** x ← H·x = x − v·(vᴴ·x) */
export function reflectVector(x: usize, v: usize, first: usize, n: usize): void {
  addMultiple(x, v, f64x2.neg(innerProduct(v, x, first << 4, n << 4)), first << 4, n << 4)
}

/**
 * A ← H·A·H = A − v·wᴴ − w·vᴴ, with w = A·v − ½·(vᴴ·A·v)·v, for a Hermitian A from row and column
 * `first` on. Row i of `a` holds column i of A, down to the diagonal. `w` is scratch space.
 */
export function reflectMatrix(a: usize, v: usize, w: usize, first: usize, n: usize): void {
  const from = first << 4,
    to = n << 4
  memory.fill(w, 0, to)
  for (let i = from; i < to; i += 16) {
    v128.store(w + i, innerProduct(a + i * n, v, from, i + 16))
    addMultiple(w, a + i * n, v128.load(v + i), from, i)
  }
  addMultiple(w, v, f64x2.mul(innerProduct(v, w, from, to), f64x2(-0.5, 0)), from, to)
  for (let i = from; i < to; i += 16) {
    addMultiple(a + i * n, v, f64x2.neg(conjugate(v128.load(w + i))), from, i + 16)
    addMultiple(a + i * n, w, f64x2.neg(conjugate(v128.load(v + i))), from, i + 16)
    store<f64>(a + i * n + i, 0, 8)
  }
}

/**
 * Undoes `count` plane rotations of a real x, last first (Givens, 1958). Each is stored as
 * (i, cos, sin) in float64, and turns axes i and i + 1.
 */
export function undoTurns(x: usize, turns: usize, count: usize): void {
  for (; count > 0; count--) {
    const turn = turns + 24 * (count - 1),
      at = x + ((<usize>load<f64>(turn)) << 3),
      cos = load<f64>(turn, 8),
      sin = load<f64>(turn, 16),
      first = load<f64>(at),
      second = load<f64>(at, 8)
    store<f64>(at, cos * first + sin * second)
    store<f64>(at, cos * second - sin * first, 8)
  }
}
