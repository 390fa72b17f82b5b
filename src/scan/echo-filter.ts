// What an EPI echo still needs as it is read. It is plain data, so that its samples can stay in the file.
import FFT from 'fft.js'

/** Acts on an echo's samples in rising kx. Each step is optional, and they come in this order. */
export interface EchoFilter {
  /** A complex factor for each sample. */
  factors?: Float32Array
  /** A real matrix [point of the grid, sample]. */
  regrid?: Float32Array
  /** Complex, and as long as the result, which is convolved with it in a circle. */
  kernel?: Float32Array
}

/** A scan has two kernels for each train, and is read train by train. */
const KEPT_SPECTRA = 256
const spectra = new Map<Float32Array, Float64Array>()
const plans = new Map<number, { fft: FFT; values: Float64Array; spectrum: Float64Array }>()

/** May overwrite `samples`. */
export function filterEcho(
  { factors, regrid, kernel }: EchoFilter,
  samples: Float32Array,
): Float32Array {
  if (factors) multiply(samples, factors)
  const row = regrid ? regridded(regrid, samples) : samples
  if (kernel?.length === row.length) convolve(row, kernel)
  return row
}

function multiply<Values extends Float32Array | Float64Array>(
  values: Values,
  factors: Values,
): void {
  for (let i = 0; i < values.length; i += 2) {
    const re = values[i]
    values[i] = re * factors[i] - values[i + 1] * factors[i + 1]
    values[i + 1] = re * factors[i + 1] + values[i + 1] * factors[i]
  }
}

function regridded(matrix: Float32Array, samples: Float32Array): Float32Array {
  const count = samples.length >> 1
  const row = new Float32Array((2 * matrix.length) / count)
  for (let i = 0, at = 0; i < row.length; i += 2) {
    let re = 0,
      im = 0
    for (let n = 0; n < samples.length; n += 2) {
      const weight = matrix[at++]
      re += weight * samples[n]
      im += weight * samples[n + 1]
    }
    row[i] = re
    row[i + 1] = im
  }
  return row
}

/** By a transform of a power of two that holds the whole result, whose tail is then wrapped round. */
function convolve(row: Float32Array, kernel: Float32Array): void {
  const size = 2 ** Math.ceil(Math.log2(row.length))
  const plan = plans.get(size) ?? {
    fft: new FFT(size),
    values: new Float64Array(2 * size),
    spectrum: new Float64Array(2 * size),
  }
  plans.set(size, plan)
  const { fft, values, spectrum } = plan
  const transform = (source: Float32Array): Float64Array => {
    values.fill(0).set(source)
    fft.transform(spectrum, values)
    return spectrum
  }
  if (spectra.size > KEPT_SPECTRA) spectra.clear()
  const factors = spectra.get(kernel) ?? transform(kernel).slice()
  spectra.set(kernel, factors)
  multiply(transform(row), factors)
  fft.inverseTransform(values, spectrum)
  for (let i = 0; i < row.length; i++) row[i] = values[i] + values[i + row.length]
}
