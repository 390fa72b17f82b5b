// Coil maps by ESPIRiT (Uecker et al., 2014), for one plane.
import { hermitianEigen } from '../../numerics/algebra/eigen.ts'
import { addRotated, type ComplexArray } from '../../numerics/complex.ts'
import { Fourier } from '../../numerics/fft/fourier.ts'
import { centred } from '../../numerics/fft/line-plan.ts'
import { modulo, range } from '../../numerics/statistics.ts'
import { patchGram, type Region, type Size } from './calibration.ts'

export const ESPIRIT_REGION: Size = [24, 24]
/** Kernels are kept down to this share of the largest singular value. */
const SIGNAL_SHARE = 0.02
/** Maps are smooth, so they are found on a grid of at most this size and then interpolated. */
const COARSE = 72
const POWER_STEPS = 12
/** Below this eigenvalue a pixel holds no signal, and its maps are 0. */
const SUPPORT = 0.8

/** The maps have a root sum of squares of 1 wherever there is signal. */
export function espiritMaps(
  kspace: readonly ComplexArray[],
  planeWidth: number,
  region: Region,
  size: Size,
): ComplexArray[] {
  const coils = kspace.length
  const widest = coils <= 8 ? 6 : coils <= 16 ? 5 : 4
  const kernel: Size = [
    Math.min(widest, Math.ceil(region.width / 3) + 1),
    Math.min(widest, Math.ceil(region.height / 3) + 1),
  ]
  const coarse: Size = [Math.min(COARSE, size[0]), Math.min(COARSE, size[1])]
  const operators = pixelOperators(
    signalProjector(patchGram(kspace, planeWidth, region, kernel), kernel[0] * kernel[1] * coils),
    coils,
    kernel,
    coarse,
  )
  const reference = hermitianEigen(patchGram(kspace, planeWidth, region, [1, 1]), coils).vector(0)
  const pixels = coarse[0] * coarse[1]
  const maps = range(coils).map(() => new Float32Array(2 * pixels))
  const eigenvalues = new Float32Array(2 * pixels)
  const vector = reference.slice()
  for (let pixel = 0; pixel < pixels; pixel++) {
    eigenvalues[2 * pixel] = leadingVector(
      operators.subarray(2 * coils * coils * pixel),
      vector,
      reference,
    )
    maps.forEach((map, coil) => map.set(vector.subarray(2 * coil, 2 * coil + 2), 2 * pixel))
  }
  const support = enlarge(eigenvalues, coarse, size)
  return normaliseMaps(
    maps.map((map) => enlarge(map, coarse, size)),
    (pixel) => support[2 * pixel] >= SUPPORT,
  )
}

/** Scales the maps to a root sum of squares of 1 at the kept pixels, and to 0 elsewhere. */
export function normaliseMaps(
  maps: ComplexArray[],
  isKept: (pixel: number) => boolean = () => true,
): ComplexArray[] {
  const factors = new Float64Array(maps[0].length / 2)
  for (const map of maps) for (let i = 0; i < map.length; i++) factors[i >> 1] += map[i] ** 2
  for (let pixel = 0; pixel < factors.length; pixel++)
    factors[pixel] = factors[pixel] > 0 && isKept(pixel) ? 1 / Math.sqrt(factors[pixel]) : 0
  for (const map of maps) for (let i = 0; i < map.length; i++) map[i] *= factors[i >> 1]
  return maps
}

/** V·Vᴴ over the kernels that span the signal, as its rows. */
function signalProjector(gram: Float64Array, n: number): ComplexArray {
  const eigen = hermitianEigen(gram, n)
  const projector = new Float32Array(2 * n * n)
  // Noise alone would fill the whole space, and then every vector would pass for a map.
  const rank = Math.min(
    Math.floor(0.6 * n),
    eigen.values.filter((value) => value > SIGNAL_SHARE ** 2 * eigen.values[0]).length,
  )
  for (const kernel of range(rank).map((i) => eigen.vector(i))) {
    const conjugate = Float32Array.from(kernel, (value, i) => (i % 2 ? -value : value))
    for (let row = 0; row < n; row++)
      addRotated(projector, row * n, conjugate, kernel[2 * row], kernel[2 * row + 1])
  }
  return projector
}

/** The projector as a convolution, and so as one coils × coils matrix at each pixel. */
function pixelOperators(
  projector: ComplexArray,
  coils: number,
  [width, height]: Size,
  coarse: Size,
): ComplexArray {
  const lags = [2 * width - 1, 2 * height - 1]
  const taps = width * height
  const fourier = new Fourier([
    coils * coils,
    ...lags.map((count, axis) => ({
      from: centred(count),
      to: centred(coarse[axis]),
      period: coarse[axis],
      sign: 1 as const,
    })),
  ])
  const spectrum = fourier.input().fill(0)
  for (let a = 0; a < taps; a++) {
    for (let b = 0; b < taps; b++) {
      const lag =
        (Math.floor(a / width) - Math.floor(b / width) + height - 1) * lags[0] +
        (a % width) -
        (b % width) +
        width -
        1
      for (let coil = 0; coil < coils; coil++) {
        const at = 2 * ((a * coils + coil) * taps + b) * coils
        addRotated(
          spectrum,
          (lag * coils + coil) * coils,
          projector.subarray(at, at + 2 * coils),
          1 / taps,
          0,
        )
      }
    }
  }
  return fourier.run()
}

/** Power iteration from the last pixel's vector. The phase is that of the reference combination. */
function leadingVector(
  matrix: ComplexArray,
  vector: Float64Array,
  reference: Float64Array,
): number {
  const n = vector.length
  const mapped = new Float64Array(n)
  let value = 0
  for (let i = 0; i < n; i++) vector[i] += 0.1 * reference[i]
  for (let step = 0; step < POWER_STEPS; step++) {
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
    for (let i = 0; i < n; i++) vector[i] = mapped[i] / (value || 1)
  }
  let re = 0,
    im = 0
  for (let i = 0; i < n; i += 2) {
    re += reference[i] * vector[i] + reference[i + 1] * vector[i + 1]
    im += reference[i] * vector[i + 1] - reference[i + 1] * vector[i]
  }
  const size = Math.hypot(re, im) || 1
  for (let i = 0; i < n; i += 2)
    [vector[i], vector[i + 1]] = [
      (vector[i] * re + vector[i + 1] * im) / size,
      (vector[i + 1] * re - vector[i] * im) / size,
    ]
  return value
}

/** Bilinear, over a field of view that wraps. */
function enlarge(values: ComplexArray, from: Size, to: Size): ComplexArray {
  const [columns, rows] = [0, 1].map((axis) =>
    range(to[axis]).map((i) => {
      const at = ((i - (to[axis] >> 1)) * from[axis]) / to[axis] + (from[axis] >> 1)
      return {
        low: modulo(Math.floor(at), from[axis]),
        high: modulo(Math.floor(at) + 1, from[axis]),
        share: at - Math.floor(at),
      }
    }),
  )
  const result = new Float32Array(2 * to[0] * to[1])
  let at = 0
  for (const y of rows) {
    for (const x of columns) {
      for (let part = 0; part < 2; part++) {
        const top = 2 * y.low * from[0] + part,
          bottom = 2 * y.high * from[0] + part
        const left = (1 - y.share) * values[top + 2 * x.low] + y.share * values[bottom + 2 * x.low]
        const right =
          (1 - y.share) * values[top + 2 * x.high] + y.share * values[bottom + 2 * x.high]
        result[at++] = left + x.share * (right - left)
      }
    }
  }
  return result
}
