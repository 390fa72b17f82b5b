// GRAPPA (Griswold et al., 2002) for one plane, with any pattern of skipped points.
import { cholesky, solveFactored } from '../../numerics/algebra/cholesky.ts'
import { mixRows } from '../../numerics/algebra/products.ts'
import type { ComplexArray } from '../../numerics/complex.ts'
import { mean, range } from '../../numerics/statistics.ts'
import { patchGram, type Region, type Size } from './calibration.ts'

export const GRAPPA_REGION: Size = [48, 48]

/** The points that have the same measured neighbours, and so share their weights. */
interface Pattern {
  taps: number[]
  targets: number[]
}

/** Returns the coils' k-space with the skipped points filled. `lambda` overrides the automatic weight. */
export function grappaFill(
  kspace: readonly ComplexArray[],
  measured: Uint8Array,
  size: Size,
  region: Region,
  lambda?: number,
): ComplexArray[] {
  const coils = kspace.length
  const reach = [0, 1].map((axis) =>
    Math.min(
      Math.max(2, usualStep(measured, size, axis)),
      Math.floor((axis ? region.height : region.width) / 4) || 1,
    ),
  )
  const kernel: Size = [2 * reach[0] + 1, 2 * reach[1] + 1]
  const n = kernel[0] * kernel[1] * coils
  const gram = patchGram(kspace, size[0], region, kernel)
  const patches = (region.width - kernel[0] + 1) * (region.height - kernel[1] + 1)
  const centrePower = mean(range(n).map((i) => gram[2 * (i * n + i)]))
  const ridge = Math.max(
    1e-7 * centrePower,
    lambda === undefined
      ? automaticRidge(kspace, measured, centrePower, patches)
      : lambda * centrePower,
  )
  const filled = kspace.map((coil) => coil.slice())
  for (const { taps, targets } of findPatterns(measured, size, kernel)) {
    const sources = taps.flatMap((tap) => range(coils).map((coil) => tap * coils + coil))
    const weights = fitWeights(
      gram,
      n,
      sources,
      range(coils).map((coil) => ((kernel[0] * kernel[1]) >> 1) * coils + coil),
      ridge,
    )
    if (!weights) continue
    const neighbours = taps.flatMap((tap) => {
      const offset =
        (Math.floor(tap / kernel[0]) - reach[1]) * size[0] + (tap % kernel[0]) - reach[0]
      return kspace.map((coil) =>
        new Float32Array(2 * targets.length).map(
          (_, i) => coil[2 * (targets[i >> 1] + offset) + (i & 1)],
        ),
      )
    })
    mixRows(weights, neighbours).forEach((values, coil) =>
      values.forEach((value, i) => (filled[coil][2 * targets[i >> 1] + (i & 1)] = value)),
    )
  }
  return filled
}

/**
 * The weights are learnt where the signal is strong and used where it is weak, so the fit is told
 * to expect noise at the share that it has in a typical sample.
 */
function automaticRidge(
  kspace: readonly ComplexArray[],
  measured: Uint8Array,
  centrePower: number,
  patches: number,
): number {
  const powers = new Float64Array(measured.length)
  for (const coil of kspace)
    for (let i = 0; i < coil.length; i++) powers[i >> 1] += coil[i] ** 2 / kspace.length
  const sorted = powers.filter((_, i) => measured[i] === 1).sort()
  const noise = sorted[Math.floor(0.1 * sorted.length)]
  return Math.min(centrePower, RIDGE_PER_NOISE * noise * patches)
}

const RIDGE_PER_NOISE = 2

/** The commonest distance between measured points along an axis, where points are skipped. */
function usualStep(measured: Uint8Array, [width, height]: Size, axis: number): number {
  const [length, stride, lines, lineStride] =
    axis === 0 ? [width, 1, height, width] : [height, width, width, 1]
  const counts = new Uint32Array(9)
  for (let line = 0; line < lines; line++) {
    for (let i = 0, last = -Infinity; i < length; i++) {
      if (!measured[line * lineStride + i * stride]) continue
      if (i - last > 1 && i - last < counts.length) counts[i - last]++
      last = i
    }
  }
  return counts.indexOf(Math.max(...counts))
}

/** Only points between measured ones are filled: GRAPPA does not extrapolate. */
function findPatterns(measured: Uint8Array, [width, height]: Size, kernel: Size): Pattern[] {
  const offsets = range(kernel[0] * kernel[1]).map((tap) => [
    (tap % kernel[0]) - (kernel[0] >> 1),
    Math.floor(tap / kernel[0]) - (kernel[1] >> 1),
  ])
  const patterns = new Map<string, Pattern | undefined>()
  for (let point = 0; point < measured.length; point++) {
    if (measured[point]) continue
    const x = point % width,
      y = Math.floor(point / width)
    const taps: number[] = []
    offsets.forEach(([dx, dy], tap) => {
      if (
        x + dx >= 0 &&
        x + dx < width &&
        y + dy >= 0 &&
        y + dy < height &&
        measured[point + dy * width + dx]
      )
        taps.push(tap)
    })
    const key = String.fromCharCode(...taps)
    const opposes = (a: number[], b: number[]): boolean =>
      a[0] * b[1] === a[1] * b[0] && a[0] * b[0] + a[1] * b[1] < 0
    if (!patterns.has(key))
      patterns.set(
        key,
        taps.some((a) => taps.some((b) => opposes(offsets[a], offsets[b])))
          ? { taps, targets: [] }
          : undefined,
      )
    patterns.get(key)?.targets.push(point)
  }
  return [...patterns.values()].filter((pattern) => pattern !== undefined)
}

/** The matrix [target, source] that predicts the targets from the sources by least squares. */
function fitWeights(
  gram: Float64Array,
  n: number,
  sources: number[],
  targets: number[],
  ridge: number,
): Float32Array | undefined {
  const m = sources.length
  const lower = new Float64Array(2 * m * m)
  sources.forEach((row, i) => {
    for (let j = 0; j <= i; j++) {
      lower[2 * (i * m + j)] = gram[2 * (row * n + sources[j])] + (i === j ? ridge : 0)
      lower[2 * (i * m + j) + 1] = gram[2 * (row * n + sources[j]) + 1]
    }
  })
  if (!cholesky(lower, m)) return undefined
  const weights = new Float32Array(2 * m * targets.length)
  targets.forEach((target, t) => {
    const column = new Float64Array(2 * m).map(
      (_, i) => gram[2 * (sources[i >> 1] * n + target) + (i & 1)],
    )
    weights.set(
      solveFactored(lower, m, column).map((value, i) => (i & 1 ? -value : value)),
      2 * m * t,
    )
  })
  return weights
}
