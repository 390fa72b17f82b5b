// The passes of a forward DFT on four lines at once, one line to a SIMD lane, in place.
// An element is 32 bytes: four real parts, then four imaginary parts. A pass of radix r covers the
// elements from `x` to `end` in blocks of r·gap bytes, and each butterfly takes r that lie `gap`
// apart. `twiddles` is 0, or has r − 1 factors for each butterfly of a block.

/** Stores an output as it is. */
function put(at: usize, re: v128, im: v128): void {
  v128.store(at, re)
  v128.store(at, im, 16)
}

/** Stores re + i·im, times the complex factor at `factor`. */
function putTimes(at: usize, re: v128, im: v128, factor: usize): void {
  const c = v128.load32_splat(factor)
  const s = v128.load32_splat(factor, 4)
  put(
    at,
    f32x4.sub(f32x4.mul(re, c), f32x4.mul(im, s)),
    f32x4.add(f32x4.mul(re, s), f32x4.mul(im, c)),
  )
}

function putTwiddled(at: usize, re: v128, im: v128, twiddles: usize, w: usize): void {
  if (twiddles) putTimes(at, re, im, w)
  else put(at, re, im)
}

function radix2(x: usize, end: usize, gap: usize, twiddles: usize): void {
  for (; x < end; x += gap)
    for (let stop = x + gap, w = twiddles; x < stop; x += 32, w += 8) {
      const ar = v128.load(x),
        ai = v128.load(x, 16)
      const br = v128.load(x + gap),
        bi = v128.load(x + gap, 16)
      put(x, f32x4.add(ar, br), f32x4.add(ai, bi))
      putTwiddled(x + gap, f32x4.sub(ar, br), f32x4.sub(ai, bi), twiddles, w)
    }
}

function radix3(x: usize, end: usize, gap: usize, twiddles: usize): void {
  const half = f32x4.splat(0.5),
    sine = f32x4.splat(0.8660254037844386)
  for (; x < end; x += 2 * gap)
    for (let stop = x + gap, w = twiddles; x < stop; x += 32, w += 16) {
      const ar = v128.load(x),
        ai = v128.load(x, 16)
      const br = v128.load(x + gap),
        bi = v128.load(x + gap, 16)
      const cr = v128.load(x + 2 * gap),
        ci = v128.load(x + 2 * gap, 16)
      const sr = f32x4.add(br, cr),
        si = f32x4.add(bi, ci)
      const dr = f32x4.mul(sine, f32x4.sub(br, cr)),
        di = f32x4.mul(sine, f32x4.sub(bi, ci))
      const mr = f32x4.sub(ar, f32x4.mul(half, sr)),
        mi = f32x4.sub(ai, f32x4.mul(half, si))
      put(x, f32x4.add(ar, sr), f32x4.add(ai, si))
      putTwiddled(x + gap, f32x4.add(mr, di), f32x4.sub(mi, dr), twiddles, w)
      putTwiddled(x + 2 * gap, f32x4.sub(mr, di), f32x4.add(mi, dr), twiddles, w + 8)
    }
}

function radix4(x: usize, end: usize, gap: usize, twiddles: usize): void {
  for (; x < end; x += 3 * gap)
    for (let stop = x + gap, w = twiddles; x < stop; x += 32, w += 24) {
      const ar = v128.load(x),
        ai = v128.load(x, 16)
      const cr = v128.load(x + 2 * gap),
        ci = v128.load(x + 2 * gap, 16)
      const pr = f32x4.add(ar, cr),
        pi = f32x4.add(ai, ci)
      const mr = f32x4.sub(ar, cr),
        mi = f32x4.sub(ai, ci)
      const br = v128.load(x + gap),
        bi = v128.load(x + gap, 16)
      const dr = v128.load(x + 3 * gap),
        di = v128.load(x + 3 * gap, 16)
      const qr = f32x4.add(br, dr),
        qi = f32x4.add(bi, di)
      const nr = f32x4.sub(br, dr),
        ni = f32x4.sub(bi, di)
      put(x, f32x4.add(pr, qr), f32x4.add(pi, qi))
      putTwiddled(x + gap, f32x4.add(mr, ni), f32x4.sub(mi, nr), twiddles, w)
      putTwiddled(x + 2 * gap, f32x4.sub(pr, qr), f32x4.sub(pi, qi), twiddles, w + 8)
      putTwiddled(x + 3 * gap, f32x4.sub(mr, ni), f32x4.add(mi, nr), twiddles, w + 16)
    }
}

function mix(a: v128, u: v128, b: v128, v: v128): v128 {
  return f32x4.add(f32x4.mul(a, u), f32x4.mul(b, v))
}

/** Stores outputs j and r − j of an odd radix, which are A − iB and A + iB. */
function putMirrored(
  x: usize,
  gap: usize,
  r: usize,
  j: usize,
  twiddles: usize,
  w: usize,
  ar: v128,
  ai: v128,
  br: v128,
  bi: v128,
): void {
  putTwiddled(x + j * gap, f32x4.add(ar, bi), f32x4.sub(ai, br), twiddles, w + 8 * (j - 1))
  putTwiddled(
    x + (r - j) * gap,
    f32x4.sub(ar, bi),
    f32x4.add(ai, br),
    twiddles,
    w + 8 * (r - j - 1),
  )
}

function radix5(x: usize, end: usize, gap: usize, twiddles: usize): void {
  const c1 = f32x4.splat(0.30901699437494745),
    c2 = f32x4.splat(-0.8090169943749475)
  const s1 = f32x4.splat(0.9510565162951535),
    s2 = f32x4.splat(0.5877852522924731)
  const minusS1 = f32x4.neg(s1)
  for (; x < end; x += 4 * gap)
    for (let stop = x + gap, w = twiddles; x < stop; x += 32, w += 32) {
      const ar = v128.load(x),
        ai = v128.load(x, 16)
      const br = v128.load(x + gap),
        bi = v128.load(x + gap, 16)
      const er = v128.load(x + 4 * gap),
        ei = v128.load(x + 4 * gap, 16)
      const pr = f32x4.add(br, er),
        pi = f32x4.add(bi, ei)
      const mr = f32x4.sub(br, er),
        mi = f32x4.sub(bi, ei)
      const cr = v128.load(x + 2 * gap),
        ci = v128.load(x + 2 * gap, 16)
      const dr = v128.load(x + 3 * gap),
        di = v128.load(x + 3 * gap, 16)
      const qr = f32x4.add(cr, dr),
        qi = f32x4.add(ci, di)
      const nr = f32x4.sub(cr, dr),
        ni = f32x4.sub(ci, di)
      put(x, f32x4.add(ar, f32x4.add(pr, qr)), f32x4.add(ai, f32x4.add(pi, qi)))
      // Outputs j and 5 − j are U − iV and U + iV.
      let ur = f32x4.add(ar, mix(c1, pr, c2, qr)),
        ui = f32x4.add(ai, mix(c1, pi, c2, qi)),
        vr = mix(s1, mr, s2, nr),
        vi = mix(s1, mi, s2, ni)
      putTwiddled(x + gap, f32x4.add(ur, vi), f32x4.sub(ui, vr), twiddles, w)
      putTwiddled(x + 4 * gap, f32x4.sub(ur, vi), f32x4.add(ui, vr), twiddles, w + 24)
      ur = f32x4.add(ar, mix(c2, pr, c1, qr))
      ui = f32x4.add(ai, mix(c2, pi, c1, qi))
      vr = mix(s2, mr, minusS1, nr)
      vi = mix(s2, mi, minusS1, ni)
      putTwiddled(x + 2 * gap, f32x4.add(ur, vi), f32x4.sub(ui, vr), twiddles, w + 8)
      putTwiddled(x + 3 * gap, f32x4.sub(ur, vi), f32x4.add(ui, vr), twiddles, w + 16)
    }
}

/**
 * Any odd radix, by pairing inputs k and r − k. `roots` holds, for outputs j and j + 1 together,
 * the cosine and sine of 2πjk/r for each k.
 */
function radixOdd(x: usize, end: usize, gap: usize, twiddles: usize, r: usize, roots: usize): void {
  const half = r >> 1,
    zero = f32x4.splat(0)
  for (; x < end; x += (r - 1) * gap)
    for (let stop = x + gap, w = twiddles; x < stop; x += 32, w += 8 * (r - 1)) {
      const ar = v128.load(x),
        ai = v128.load(x, 16)
      let totalRe = ar,
        totalIm = ai
      for (let k: usize = 1; k <= half; k++) {
        const low = x + k * gap,
          high = x + (r - k) * gap,
          pair = k << 6
        const lr = v128.load(low),
          li = v128.load(low, 16)
        const hr = v128.load(high),
          hi = v128.load(high, 16)
        const sr = f32x4.add(lr, hr),
          si = f32x4.add(li, hi)
        v128.store(pair, sr)
        v128.store(pair, si, 16)
        v128.store(pair, f32x4.sub(lr, hr), 32)
        v128.store(pair, f32x4.sub(li, hi), 48)
        totalRe = f32x4.add(totalRe, sr)
        totalIm = f32x4.add(totalIm, si)
      }
      put(x, totalRe, totalIm)
      let root = roots
      for (let j: usize = 1; j <= half; j += 2) {
        let a0r = ar,
          a0i = ai,
          b0r = zero,
          b0i = zero
        let a1r = ar,
          a1i = ai,
          b1r = zero,
          b1i = zero
        for (let pair: usize = 64; pair <= half << 6; pair += 64, root += 16) {
          const sr = v128.load(pair),
            si = v128.load(pair, 16)
          const c0 = v128.load32_splat(root),
            c1 = v128.load32_splat(root, 8)
          a0r = f32x4.add(a0r, f32x4.mul(c0, sr))
          a0i = f32x4.add(a0i, f32x4.mul(c0, si))
          a1r = f32x4.add(a1r, f32x4.mul(c1, sr))
          a1i = f32x4.add(a1i, f32x4.mul(c1, si))
          const dr = v128.load(pair, 32),
            di = v128.load(pair, 48)
          const s0 = v128.load32_splat(root, 4),
            s1 = v128.load32_splat(root, 12)
          b0r = f32x4.add(b0r, f32x4.mul(s0, dr))
          b0i = f32x4.add(b0i, f32x4.mul(s0, di))
          b1r = f32x4.add(b1r, f32x4.mul(s1, dr))
          b1i = f32x4.add(b1i, f32x4.mul(s1, di))
        }
        putMirrored(x, gap, r, j, twiddles, w, a0r, a0i, b0r, b0i)
        if (j < half) putMirrored(x, gap, r, j + 1, twiddles, w, a1r, a1i, b1r, b1i)
      }
    }
}

/**
 * A forward DFT, X(k) = Σ x(n)·exp(−2πi·k·n/N), of the `length` elements at `x`, in the orders that
 * `fft/passes.ts` works out. `passes` lists (radix, gap, twiddles, roots), and ends with a radix of 0.
 */
export function runPasses(passes: usize, length: usize, x: usize): void {
  const end = x + (length << 5)
  for (; load<u32>(passes) != 0; passes += 16) {
    const r = <usize>load<u32>(passes),
      gap = <usize>load<u32>(passes, 4),
      twiddles = <usize>load<u32>(passes, 8)
    // Compiled apart, the loops without twiddle factors need fewer registers and no test.
    if (r == 4 && !twiddles) inline.always(radix4(x, end, gap, 0))
    else if (r == 3 && !twiddles) inline.always(radix3(x, end, gap, 0))
    else if (r == 5 && !twiddles) inline.always(radix5(x, end, gap, 0))
    else if (r == 4) radix4(x, end, gap, twiddles)
    else if (r == 2) radix2(x, end, gap, twiddles)
    else if (r == 3) radix3(x, end, gap, twiddles)
    else if (r == 5) radix5(x, end, gap, twiddles)
    else radixOdd(x, end, gap, twiddles, r, <usize>load<u32>(passes, 12))
  }
}

/** Copies an element, times the complex factor at `factor`. */
export function copyTimes(from: usize, to: usize, factor: usize): void {
  putTimes(to, v128.load(from), v128.load(from, 16), factor)
}
