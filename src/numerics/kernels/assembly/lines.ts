import { copyTimes, runPasses } from './butterflies'
import { gather, scatter } from './taps'

function lineStart(array: usize, line: usize, inner: usize, count: usize): usize {
  return array + (((line / inner) * count * inner + (line % inner)) << 3)
}

// A plan lists, as 32-bit words: FFT length, passes, chirp spectrum or 0, two buffers, then count
// and taps of the input and of the output, then the elements of the FFT's inputs and of its outputs.

/** Clears the plan's first buffer, and returns it. */
export function cleared(plan: usize): usize {
  memory.fill(load<u32>(plan, 12), 0, load<u32>(plan) << 5)
  return load<u32>(plan, 12)
}

/** The address of the element that a table of places gives for n. */
export function elementAt(buffer: usize, places: usize, n: usize): usize {
  return buffer + (load<u32>(places + (n << 2)) << 5)
}

/** Transforms one of the plan's buffers in place, as `runPasses` does, and returns it. */
export function afterFft(plan: usize, buffer: usize): usize {
  runPasses(load<u32>(plan, 4), load<u32>(plan), buffer)
  return buffer
}

/** Transforms the plan's first buffer. Returns whichever of the two holds the result. */
function transformed(plan: usize): usize {
  const spectrum = <usize>load<u32>(plan, 8),
    first = afterFft(plan, load<u32>(plan, 12))
  if (!spectrum) return first
  const second = <usize>load<u32>(plan, 16),
    inputs = <usize>load<u32>(plan, 36),
    outputs = <usize>load<u32>(plan, 40)
  for (let k: usize = 0, length = <usize>load<u32>(plan); k < length; k++)
    copyTimes(elementAt(first, outputs, k), elementAt(second, inputs, k), spectrum + (k << 3))
  return afterFft(plan, second)
}

/** Takes in the four lines from `a` on. Spare lanes of the last batch repeat its last line. */
export function gatherLines(plan: usize, source: usize, a: usize, last: usize, inner: usize): void {
  const count = <usize>load<u32>(plan, 20)
  gather(
    load<u32>(plan, 24),
    count,
    inner << 3,
    lineStart(source, a, inner, count),
    lineStart(source, min(a + 1, last), inner, count),
    lineStart(source, min(a + 2, last), inner, count),
    lineStart(source, min(a + 3, last), inner, count),
    cleared(plan),
  )
}

/** Writes out the four lines from `a` on, from a buffer of the plan. */
export function scatterLines(
  plan: usize,
  target: usize,
  a: usize,
  last: usize,
  inner: usize,
  buffer: usize,
): void {
  const count = <usize>load<u32>(plan, 28)
  scatter(
    load<u32>(plan, 32),
    count,
    inner << 3,
    lineStart(target, a, inner, count),
    lineStart(target, min(a + 1, last), inner, count),
    lineStart(target, min(a + 2, last), inner, count),
    lineStart(target, min(a + 3, last), inner, count),
    buffer,
  )
}

/** Lines are fetched this many at a time, in arrays of more points than a core's own cache holds. */
const TILE: usize = 64,
  CACHED_POINTS: usize = 1 << 18

/**
 * Brings a tile of neighbouring lines into the cache, row by row. Memory delivers them far sooner
 * in that order than line by line, and WebAssembly has no other way to prefetch.
 */
function fetchTile(start: usize, lines: usize, count: usize, inner: usize): void {
  let seen: u32 = 0
  for (let n: usize = 0; n < count; n++, start += inner << 3)
    for (let at: usize = 0; at < lines << 3; at += 64) seen |= load<u32>(start + at)
  store<u32>(0, seen)
}

/**
 * Applies a planned `LineTransform` to the middle axis of a complex array [outer, count, inner].
 * `target` may be `source`: lines that grow are taken from the last, so none is overwritten unread.
 */
export function transformLines(
  plan: usize,
  source: usize,
  target: usize,
  outer: usize,
  inner: usize,
): void {
  const last = outer * inner - 1
  const count = <usize>load<u32>(plan, 20),
    grows = <usize>load<u32>(plan, 28) > count
  const fetches = !grows && inner > 8 && outer * count * inner > CACHED_POINTS
  for (let n: usize = 0; n <= last; n += 4) {
    const a = grows ? (last & ~3) - n : n
    if (fetches && (a % inner) % TILE < 4)
      fetchTile(lineStart(source, a, inner, count), min(TILE, inner - (a % inner)), count, inner)
    gatherLines(plan, source, a, last, inner)
    scatterLines(plan, target, a, last, inner, transformed(plan))
  }
}

function lanes(a: usize, b: usize, c: usize, d: usize): v128 {
  return f32x4(load<f32>(a), load<f32>(b), load<f32>(c), load<f32>(d))
}

/**
 * Shifts each line by its own amount d, by the Fourier shift theorem: the plan `there`, the ramp
 * exp(−2πi·k·d), and the plan `back`. Line n takes ramp ⌊n / stride⌋ mod `rampCount`, which is
 * stored as its first phasor and then its step.
 */
export function shiftLines(
  there: usize,
  back: usize,
  source: usize,
  target: usize,
  outer: usize,
  inner: usize,
  ramps: usize,
  stride: usize,
  rampCount: usize,
): void {
  const last = outer * inner - 1
  for (let a: usize = 0; a <= last; a += 4) {
    gatherLines(there, source, a, last, inner)
    const spectrum = transformed(there),
      buffer = cleared(back)
    const p = ramps + (((a / stride) % rampCount) << 4),
      q = ramps + (((min(a + 1, last) / stride) % rampCount) << 4),
      r = ramps + (((min(a + 2, last) / stride) % rampCount) << 4),
      s = ramps + (((min(a + 3, last) / stride) % rampCount) << 4)
    let cos = lanes(p, q, r, s),
      sin = lanes(p + 4, q + 4, r + 4, s + 4)
    const stepCos = lanes(p + 8, q + 8, r + 8, s + 8),
      stepSin = lanes(p + 12, q + 12, r + 12, s + 12)
    let out = <usize>load<u32>(there, 32),
      into = <usize>load<u32>(back, 24)
    for (const end = out + 12 * load<u32>(there, 28); out < end; out += 12, into += 12) {
      const tapRe = f32x4.splat(
          load<f32>(out, 4) * load<f32>(into, 4) - load<f32>(out, 8) * load<f32>(into, 8),
        ),
        tapIm = f32x4.splat(
          load<f32>(out, 4) * load<f32>(into, 8) + load<f32>(out, 8) * load<f32>(into, 4),
        )
      const re = f32x4.sub(f32x4.mul(tapRe, cos), f32x4.mul(tapIm, sin)),
        im = f32x4.add(f32x4.mul(tapRe, sin), f32x4.mul(tapIm, cos))
      const from = spectrum + load<u32>(out),
        to = buffer + load<u32>(into)
      const xr = v128.load(from),
        xi = v128.load(from, 16)
      v128.store(to, f32x4.sub(f32x4.mul(xr, re), f32x4.mul(xi, im)))
      v128.store(to, f32x4.add(f32x4.mul(xr, im), f32x4.mul(xi, re)), 16)
      const next = f32x4.sub(f32x4.mul(cos, stepCos), f32x4.mul(sin, stepSin))
      sin = f32x4.add(f32x4.mul(cos, stepSin), f32x4.mul(sin, stepCos))
      cos = next
    }
    scatterLines(back, target, a, last, inner, transformed(back))
  }
}
