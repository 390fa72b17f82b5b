/** Complex numbers as real and imaginary parts in turn. */
export type ComplexArray = Float32Array

/** Makes `count` complex zeros, which take 2·count floats. */
export function complexArray(count: number): ComplexArray {
  return new Float32Array(2 * count)
}

/** The size of each complex value: |z| = √(re² + im²). */
export function magnitude(values: ComplexArray): Float32Array {
  const result = new Float32Array(values.length / 2)
  for (let i = 0; i < result.length; i++) {
    result[i] = Math.sqrt(values[2 * i] * values[2 * i] + values[2 * i + 1] * values[2 * i + 1])
  }
  return result
}

/** The real part of Σ conj(a)·b, which is also the plain dot product of real arrays. */
export function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i]
  return sum
}

/** Multiplies the values by a real factor, in place, and returns them. */
export function scale(values: Float32Array, factor: number): Float32Array {
  if (factor === 1) return values
  for (let i = 0; i < values.length; i++) values[i] *= factor
  return values
}

/** Adds a real multiple of one array to another: target += factor·source. */
export function addScaled(target: Float32Array, source: Float32Array, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i]
}

/**
 * Multiplies each complex value by its real weight: outₙ = weightsₙ·valuesₙ, in place by default.
 */
export function applyWeights(
  values: ComplexArray,
  weights: ArrayLike<number>,
  out: ComplexArray = values,
): ComplexArray {
  for (let i = 0; i < weights.length; i++) {
    out[2 * i] = values[2 * i] * weights[i]
    out[2 * i + 1] = values[2 * i + 1] * weights[i]
  }
  return out
}

/** The complex product of each pair of values: outₙ = aₙ·bₙ. By default it overwrites `a`. */
export function multiply(a: ComplexArray, b: ComplexArray, out: ComplexArray = a): ComplexArray {
  for (let i = 0; i < a.length; i += 2) {
    const re = a[i] * b[i] - a[i + 1] * b[i + 1]
    out[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i]
    out[i] = re
  }
  return out
}

/** Adds the products with b's complex conjugate: targetₙ += aₙ·conj(bₙ). */
export function addConjugateProduct(target: ComplexArray, a: ComplexArray, b: ComplexArray): void {
  for (let i = 0; i < a.length; i += 2) {
    target[i] += a[i] * b[i] + a[i + 1] * b[i + 1]
    target[i + 1] += a[i + 1] * b[i] - a[i] * b[i + 1]
  }
}

/**
 * Adds a complex multiple of the source, from complex index `at`: target[at + n] += (re +
 * i·im)·source[n].
 */
export function addRotated(
  target: ComplexArray,
  at: number,
  source: ComplexArray,
  re: number,
  im: number,
): void {
  for (let i = 0, j = 2 * at; i < source.length; i += 2, j += 2) {
    target[j] += re * source[i] - im * source[i + 1]
    target[j + 1] += re * source[i + 1] + im * source[i]
  }
}

/**
 * Multiplies value n by exp(i·(startRad + n·stepRad)). By the Fourier shift theorem, such a ramp
 * across k-space shifts the image.
 */
export function applyPhaseRamp(values: ComplexArray, startRad: number, stepRad: number): void {
  const stepRe = Math.cos(stepRad),
    stepIm = Math.sin(stepRad)
  let re = Math.cos(startRad),
    im = Math.sin(startRad)
  for (let i = 0; i < values.length; i += 2) {
    const a = values[i],
      b = values[i + 1]
    values[i] = a * re - b * im
    values[i + 1] = a * im + b * re
    const next = re * stepRe - im * stepIm
    im = re * stepIm + im * stepRe
    re = next
  }
}

/** A power of two near the largest value. Dividing by it is exact and keeps float32 in range. */
export function typicalScale(arrays: readonly Float32Array[]): number {
  let largest = 0
  for (const values of arrays) {
    for (let i = 0; i < values.length; i++)
      if (!(Math.abs(values[i]) <= largest)) largest = Math.max(largest, Math.abs(values[i]))
  }
  return largest > 0 ? 2 ** Math.round(Math.log2(largest)) : 1
}

/** Copies real values into a complex array whose imaginary parts are 0. */
export function asComplex(real: Float32Array): ComplexArray {
  const complex = complexArray(real.length)
  for (let i = 0; i < real.length; i++) complex[2 * i] = real[i]
  return complex
}

/** Adds one coil's term to a sum of squares: power += weight·|image|². */
export function addPower(power: Float64Array, image: ComplexArray, weight = 1): void {
  for (let i = 0; i < power.length; i++)
    power[i] += weight * (image[2 * i] * image[2 * i] + image[2 * i + 1] * image[2 * i + 1])
}
