// The leading eigenvectors of a small Hermitian matrix at each pixel, which are the coils' maps.
import type { ComplexArray } from '../../numerics/complex.ts'
import { modulo, range } from '../../numerics/statistics.ts'
import type { Size } from '../parallel/calibration.ts'

interface Eigenmaps {
  coils: number
  /** For each set: unit vectors as [pixel, coil], and their eigenvalues. */
  sets: { vectors: ComplexArray; values: Float32Array }[]
}

/** The most steps at one pixel. Chosen small, as each starts from its neighbour's vector. */
const POWER_STEPS = 16
/**
 * A unit vector that changes by less than this in a step has settled. Chosen far below the maps'
 * error.
 */
const SETTLED = 1e-3
/**
 * The least eigenvalue of the first and of the second set. It is 1 where there is signal (Uecker et
 * al., 2014). Chosen below that to allow for noise, and higher for the second set, which adds
 * noise.
 */
const SUPPORT = [0.8, 0.9]
/** A second set is kept once this share of the pixels needs it. Chosen to ignore stray pixels. */
const FOLDED_SHARE = 0.01

/**
 * Solves G·s = λ·s at each pixel for the two largest λ, by power iteration and deflation. The
 * vectors s with λ near 1 are ESPIRiT's maps. `operators` holds G as [pixel, row, column], and is
 * overwritten.
 */
export function pixelEigenvectors(operators: ComplexArray, coils: number): Eigenmaps {
  const length = 2 * coils
  const pixels = operators.length / (length * coils)
  const sets = SUPPORT.map(() => ({
    vectors: new Float32Array(length * pixels),
    values: new Float32Array(pixels),
  }))
  const [mapped, ...starts] = range(3).map(() => new Float64Array(length))
  for (let pixel = 0; pixel < pixels; pixel++) {
    const matrix = operators.subarray(pixel * length * coils, (pixel + 1) * length * coils)
    for (let n = 0; n < sets.length; n++) {
      const { vectors, values } = sets[n]
      values[pixel] = leadingVector(matrix, starts[n], mapped)
      vectors.set(starts[n], pixel * length)
      if (n + 1 < sets.length) deflate(matrix, starts[n], values[pixel])
    }
  }
  const folded = sets[1].values.filter((value) => value >= SUPPORT[1]).length
  return { coils, sets: folded > FOLDED_SHARE * pixels ? sets : [sets[0]] }
}

/** Power iteration, from the neighbouring pixel's vector. */
function leadingVector(matrix: ComplexArray, vector: Float64Array, mapped: Float64Array): number {
  const n = vector.length
  // The nudge keeps the start from being orthogonal to the answer.
  for (let i = 0; i < n; i++) vector[i] += (0.02 * ((i * i) % 7) - 0.05) / Math.sqrt(n)
  let value = 0
  for (let step = 0, change = 1; step < POWER_STEPS && change > SETTLED ** 2; step++) {
    let square = 0
    for (let i = 0, at = 0; i < n; i += 2) {
      let re = 0,
        im = 0
      for (let j = 0; j < n; j += 2, at += 2) {
        re += matrix[at] * vector[j] - matrix[at + 1] * vector[j + 1]
        im += matrix[at] * vector[j + 1] + matrix[at + 1] * vector[j]
      }
      mapped[i] = re
      mapped[i + 1] = im
      square += re * re + im * im
    }
    value = Math.sqrt(square)
    change = 0
    for (let i = 0; i < n; i++) {
      const next = mapped[i] / (value || 1)
      change += (next - vector[i]) * (next - vector[i])
      vector[i] = next
    }
    // A vector far below the support is never used, however well it is known.
    if (step >= 2 && value < 0.5) break
  }
  return value
}

/** matrix −= value·v·vᴴ */
function deflate(matrix: ComplexArray, v: Float64Array, value: number): void {
  for (let i = 0, at = 0; i < v.length; i += 2) {
    for (let j = 0; j < v.length; j += 2, at += 2) {
      matrix[at] -= value * (v[i] * v[j] + v[i + 1] * v[j + 1])
      matrix[at + 1] -= value * (v[i + 1] * v[j] - v[i] * v[j + 1])
    }
  }
}

/**
 * Interpolates coarse maps bilinearly, over a field of view that wraps, and returns
 * [set][coil][pixel]. Maps are 0 where their eigenvalue is too small. An eigenvector's phase is
 * arbitrary, and so is the mixture of two with equal values, so what is interpolated is the nearest
 * pixel's vector as projected onto the span at each corner.
 */
export function enlargeMaps({ coils, sets }: Eigenmaps, from: Size, to: Size): ComplexArray[][] {
  const [columns, rows] = [0, 1].map((axis) => stretchesOf(from[axis], to[axis]))
  const corners: Corners = {
    vectors: range(4).map(() => new Float64Array(2 * coils)),
    values: new Float64Array(4),
  }
  return sets.map((_, n) => {
    const maps = range(coils).map(() => new Float32Array(2 * to[0] * to[1]))
    for (const y of rows)
      for (const x of columns) {
        projectCorners(corners, sets, n, from[0], x, y)
        writeBlends(maps, to[0], x, y, corners, SUPPORT[n])
      }
    return maps
  })
}

/** A vector and an eigenvalue at each of the four coarse cells around some pixels. */
interface Corners {
  vectors: Float64Array[]
  values: Float64Array
}

/** Projects the nearest cell's vector of set n onto the span at each corner. */
function projectCorners(
  { vectors, values }: Corners,
  sets: Eigenmaps['sets'],
  n: number,
  width: number,
  x: Stretch,
  y: Stretch,
): void {
  const { length } = vectors[0]
  const nearest = (y.cells[0] * width + x.cells[0]) * length
  for (let corner = 0; corner < 4; corner++) {
    const cell = y.cells[corner >> 1] * width + x.cells[corner & 1]
    const span = sets.length > 1 && sets[1].values[cell] > 0.5 ? 2 : 1
    values[corner] = sets[n].values[cell]
    vectors[corner].fill(0)
    for (let other = 0; other < span; other++)
      addProjection(vectors[corner], sets[n].vectors, nearest, sets[other].vectors, cell * length)
  }
}

/** Neighbouring pixels that lie between the same two coarse cells, of which the first is the nearer. */
interface Stretch {
  cells: number[]
  first: number
  /** Of the further cell, for each pixel. */
  shares: number[]
}

function stretchesOf(from: number, to: number): Stretch[] {
  const stretches: Stretch[] = []
  for (let i = 0; i < to; i++) {
    const at = ((i - (to >> 1)) * from) / to + (from >> 1)
    const near = Math.round(at)
    const cells = [modulo(near, from), modulo(at < near ? near - 1 : near + 1, from)]
    if (String(stretches.at(-1)?.cells) !== String(cells))
      stretches.push({ cells, first: i, shares: [] })
    stretches[stretches.length - 1].shares.push(Math.abs(at - near))
  }
  return stretches
}

/** Each pixel gets the bilinear blend of the corners' vectors, at unit length, if that of their values is enough. */
function writeBlends(
  maps: ComplexArray[],
  width: number,
  x: Stretch,
  y: Stretch,
  { vectors, values }: Corners,
  least: number,
): void {
  const a = vectors[0],
    b = vectors[1],
    c = vectors[2],
    d = vectors[3]
  for (let row = 0; row < y.shares.length; row++) {
    for (let column = 0; column < x.shares.length; column++) {
      const u = x.shares[column],
        v = y.shares[row]
      const ofA = (1 - u) * (1 - v),
        ofB = u * (1 - v),
        ofC = (1 - u) * v,
        ofD = u * v
      if (!(ofA * values[0] + ofB * values[1] + ofC * values[2] + ofD * values[3] >= least))
        continue
      const at = 2 * ((y.first + row) * width + x.first + column)
      let square = 0
      for (let i = 0; i < a.length; i++) {
        const blend = ofA * a[i] + ofB * b[i] + ofC * c[i] + ofD * d[i]
        maps[i >> 1][at + (i & 1)] = blend
        square += blend * blend
      }
      const factor = square > 0 ? 1 / Math.sqrt(square) : 0
      for (let coil = 0; coil < maps.length; coil++) {
        maps[coil][at] *= factor
        maps[coil][at + 1] *= factor
      }
    }
  }
}

/** target += b·(bᴴ·a) */
function addProjection(
  target: Float64Array,
  a: ComplexArray,
  atA: number,
  b: ComplexArray,
  atB: number,
): void {
  let re = 0,
    im = 0
  for (let i = 0; i < target.length; i += 2) {
    re += b[atB + i] * a[atA + i] + b[atB + i + 1] * a[atA + i + 1]
    im += b[atB + i] * a[atA + i + 1] - b[atB + i + 1] * a[atA + i]
  }
  for (let i = 0; i < target.length; i += 2) {
    target[i] += re * b[atB + i] - im * b[atB + i + 1]
    target[i + 1] += re * b[atB + i + 1] + im * b[atB + i]
  }
}
