// The part of a Cartesian scan on which a shift is sought: every line, under a few virtual coils.
import { principalAxes } from '../../numerics/algebra/principal-components.ts'
import { mixRows } from '../../numerics/algebra/products.ts'
import { applyPhaseRamp, type ComplexArray } from '../../numerics/complex.ts'
import { Fourier, toImage, toKspace } from '../../numerics/fft/fourier.ts'
import { median, range } from '../../numerics/statistics.ts'
import { ReadoutTransform } from '../../recon/cartesian/readout-transform.ts'
import type { Files } from '../../scan/files.ts'
import type { CartesianScan } from '../../scan/scan.ts'
import { defineTask, mapInOrder, runnerFor, type Runner } from '../../work/task.ts'
import { centreDistances } from '../centre.ts'
import { spreadColumns, type HybridSample } from '../trace/autofocus/hybrid-sample.ts'

interface LinesInput {
  scan: CartesianScan
  profiles: Uint32Array
  /** As [virtual coil, coil]. */
  mixing: Float32Array
}

/** Chosen few: sharpness needs the edges, not the coils' encoding, and each coil costs an FFT. */
const VIRTUAL_COILS = 4
/** The profiles from which the coils' mixture is learnt. Chosen central, where the signal is. */
const CENTRAL_PROFILES = 64
/** Profiles in one task. Chosen to keep little of the uncompressed coils in memory. */
const PROFILES_AT_ONCE = 256
/** Samples from which the noise is judged. Chosen: their median is good to about 3%. */
const NOISE_VALUES = 2048

/** The virtual coils' samples, as [profile, coil, kx]. */
export const virtualLinesTask = defineTask(
  'virtual-lines',
  ({ scan, profiles, mixing }: LinesInput, { files }) => {
    const length = 2 * scan.axes[0].pixels
    const coils = mixRows(mixing, rowsOf(scan, profiles, files))
    const fourier = new Fourier([toKspace(length / 2), profiles.length * coils.length])
    const rows = fourier.input()
    coils.forEach((coil, c) => {
      for (let i = 0; i < profiles.length; i++)
        rows.set(coil.subarray(i * length, (i + 1) * length), (i * coils.length + c) * length)
    })
    return fourier.run().slice()
  },
)

/**
 * Reads one image's profiles without the readout's oversampling, compressed to a few virtual coils:
 * the principal components of its central profiles (Huang et al., 2008).
 */
export async function sampleOf(
  scan: CartesianScan,
  profiles: Uint32Array,
  runner: Runner,
): Promise<HybridSample> {
  const last = lastRead.get(runner.files)
  if (last?.scan === scan && String(last.sample.profiles) === String(profiles)) return last.sample
  const sample = await readSample(scan, profiles, runner)
  lastRead.set(runner.files, { scan, sample })
  return sample
}

/** One search after another asks for the same image. It is kept while the job's files are open. */
const lastRead = new WeakMap<Files, { scan: CartesianScan; sample: HybridSample }>()

async function readSample(
  scan: CartesianScan,
  profiles: Uint32Array,
  runner: Runner,
): Promise<HybridSample> {
  const width = scan.axes[0].pixels
  const coils = Math.min(VIRTUAL_COILS, scan.coils)
  const distances = centreDistances(scan)
  const central = profiles.toSorted((a, b) => distances[a] - distances[b])
  const mixing = principalAxes(
    rowsOf(scan, central.slice(0, CENTRAL_PROFILES), runner.files),
    coils,
  )
  const inputs = range(Math.ceil(profiles.length / PROFILES_AT_ONCE)).map((n) => ({
    scan,
    profiles: profiles.slice(n * PROFILES_AT_ONCE, (n + 1) * PROFILES_AT_ONCE),
    mixing,
  }))
  const values = new Float32Array(2 * profiles.length * coils * width)
  const own = runnerFor(runner, (scan.coils * profiles.length * scan.samples) / 64)
  let at = 0
  for await (const lines of mapInOrder(own, 'Reading', virtualLinesTask, inputs)) {
    values.set(lines, at)
    at += lines.length
  }
  return { profiles, coils, width, isKspace: true, values }
}

/** Each coil's profiles, as [profile, x]. */
function rowsOf(scan: CartesianScan, profiles: Uint32Array, files: Files): ComplexArray[] {
  const { pixels } = scan.axes[0]
  const rows = range(scan.coils).map(() => new Float32Array(2 * pixels * profiles.length))
  const plan = {
    profiles,
    lines: profiles.map((_, i) => i),
    factors: new Float64Array(2 * profiles.length).map((_, i) => 1 - (i % 2)),
    rampsRad: new Float64Array(profiles.length),
  }
  new ReadoutTransform(scan, files, pixels).writeLines(plan, 0, ...rows)
  return rows
}

/** The sample once each profile is moved back by exp(2πi k·d). `shiftsPx` is [profile of the scan, axis]. */
export function movedBack(
  { axes, profiles: { ky, kz } }: CartesianScan,
  sample: HybridSample,
  shiftsPx: Float64Array,
): HybridSample {
  const { profiles, coils, width } = sample
  const values = sample.values.slice()
  profiles.forEach((p, i) => {
    const [x, y, z] = shiftsPx.subarray(3 * p, 3 * p + 3).map((px) => 2 * Math.PI * px)
    const firstRad =
      (y * ky[p]) / axes[1].period + (z * kz[p]) / axes[2].period - (x * (width >> 1)) / width
    for (let row = i * coils; row < (i + 1) * coils; row++)
      applyPhaseRamp(values.subarray(2 * width * row, 2 * width * (row + 1)), firstRad, x / width)
  })
  return { ...sample, values }
}

/**
 * Transforms a sample along its readout, and keeps up to `count` positions along x, spread over the
 * object. Motion across the readout leaves each position a problem of its own.
 */
export function columnsOf(
  { profiles, coils, width, values }: HybridSample,
  count: number,
): HybridSample {
  const rows = profiles.length * coils
  const fourier = new Fourier([toImage(width), rows])
  fourier.input().set(values)
  const hybrid = fourier.run()
  const powers = new Float64Array(width)
  for (let row = 0, at = 0; row < rows; row++)
    for (let x = 0; x < width; x++, at += 2) powers[x] += hybrid[at] ** 2 + hybrid[at + 1] ** 2
  const columns = spreadColumns(Array.from(powers, Math.sqrt), count)
  const picked = new Float32Array(2 * rows * columns.length)
  for (let row = 0, to = 0; row < rows; row++)
    for (const x of columns) {
      picked[to++] = hybrid[2 * (row * width + x)]
      picked[to++] = hybrid[2 * (row * width + x) + 1]
    }
  return { profiles, coils, width: columns.length, isKspace: false, values: picked }
}

/**
 * The mean |y|² of the noise: the median over the outermost tenth of the lines, divided by ln 2.
 */
export function noisePower(scan: CartesianScan, sample: HybridSample): number {
  const { profiles, coils, width, values } = sample
  const distances = centreDistances(scan)
  const outer = range(profiles.length)
    .sort((a, b) => distances[profiles[b]] - distances[profiles[a]])
    .slice(0, Math.ceil(profiles.length / 10))
  const length = coils * width
  const powers = range(NOISE_VALUES).map((n) => {
    const at = 2 * (outer[n % outer.length] * length + Math.floor((n / NOISE_VALUES) * length))
    return values[at] ** 2 + values[at + 1] ** 2
  })
  return median(powers) / Math.LN2
}
