// Cuts a Cartesian scan down to a few positions along the readout and a few virtual coils.
import { principalComponents } from '../../../numerics/algebra/principal-components.ts'
import type { ComplexArray } from '../../../numerics/complex.ts'
import { Fourier, toKspace } from '../../../numerics/fft/fourier.ts'
import { range, sum } from '../../../numerics/statistics.ts'
import { ReadoutTransform } from '../../../recon/cartesian/readout-transform.ts'
import type { CartesianScan } from '../../../scan/scan.ts'
import { collect, defineTask, mapInOrder, runnerFor, type Runner } from '../../../work/task.ts'
import { centreDistances } from '../../centre.ts'

export interface HybridSample {
  profiles: Uint32Array
  coils: number
  /** Positions along x; or steps of kx around 0, if `isKspace`. */
  width: number
  isKspace: boolean
  /** As [profile, coil, width]. */
  values: ComplexArray
}

interface ColumnsInput {
  scan: CartesianScan
  profiles: Uint32Array
  coil: number
  pixels: number
  columns: number[]
}

/** Chosen few: sharpness needs only the edges, and each coil costs an FFT in every trial. */
const VIRTUAL_COILS = 4
/** The profiles that show where the object lies along x. Chosen central, where the signal is. */
const CENTRAL_PROFILES = 32

/** One coil's values at each of the columns, as [column][profile]. */
export const columnsTask = defineTask(
  'autofocus-columns',
  ({ scan, profiles, coil, pixels, columns }: ColumnsInput, { files }) => {
    const values = columns.map(() => new Float32Array(2 * profiles.length))
    const plan = { profiles, rampsRad: new Float64Array(profiles.length) }
    new ReadoutTransform(scan, files, pixels).forEach(plan, coil, (row, i) =>
      columns.forEach((x, n) => {
        values[n][2 * i] = row[2 * x]
        values[n][2 * i + 1] = row[2 * x + 1]
      }),
    )
    return values
  },
)

/**
 * Samples a scan for motion along y or z, which leaves each position along the readout a problem of
 * its own. It keeps `count` positions, spread over the object, each with its own virtual coils.
 */
export async function samplePositions(
  scan: CartesianScan,
  profiles: Uint32Array,
  count: number,
  runner: Runner,
): Promise<HybridSample> {
  const { pixels } = scan.axes[0]
  const columns = await brightColumns(scan, profiles, count, runner)
  const coils = await readColumns({ scan, profiles, pixels, columns }, runner)
  const planes = columns.map((_, x) =>
    principalComponents(
      coils.map((coil) => coil[x]),
      VIRTUAL_COILS,
    ),
  )
  return interleaved(profiles, planes, false)
}

/**
 * Samples a scan for motion along x: the central `count` steps of kx, under a few virtual coils.
 */
export async function sampleReadouts(
  scan: CartesianScan,
  profiles: Uint32Array,
  count: number,
  runner: Runner,
): Promise<HybridSample> {
  const pixels = Math.min(count, scan.axes[0].pixels)
  const coils = await readColumns({ scan, profiles, pixels, columns: range(pixels) }, runner)
  const length = 2 * profiles.length
  const fourier = new Fourier([profiles.length, toKspace(pixels)])
  const kspace = coils.map((columns) => {
    columns.forEach((column, x) => fourier.input().set(column, x * length))
    return fourier.run().slice()
  })
  const virtual = principalComponents(kspace, VIRTUAL_COILS)
  return interleaved(
    profiles,
    range(pixels).map((x) => virtual.map((coil) => coil.subarray(x * length, (x + 1) * length))),
    true,
  )
}

function readColumns(input: Omit<ColumnsInput, 'coil'>, runner: Runner): Promise<ComplexArray[][]> {
  const { scan, profiles } = input
  const inputs = range(scan.coils).map((coil) => ({ ...input, coil }))
  return collect(
    mapInOrder(
      runnerFor(runner, (scan.coils * profiles.length * scan.samples) / 4),
      'Reading',
      columnsTask,
      inputs,
    ),
  )
}

async function brightColumns(
  scan: CartesianScan,
  profiles: Uint32Array,
  count: number,
  runner: Runner,
): Promise<number[]> {
  const { pixels } = scan.axes[0]
  const distances = centreDistances(scan)
  const central = profiles
    .toSorted((a, b) => distances[a] - distances[b])
    .slice(0, CENTRAL_PROFILES)
  const coils = await readColumns(
    { scan, profiles: central, pixels, columns: range(pixels) },
    runner,
  )
  const brightness = range(pixels).map((x) =>
    Math.sqrt(sum(coils.map((coil) => sum(coil[x].map((value) => value * value))))),
  )
  return spreadColumns(brightness, count)
}

/** Up to `count` indices, at even steps through the running sum of the brightness. */
export function spreadColumns(brightness: number[], count: number): number[] {
  let total = 0
  const running = brightness.map((value) => (total += value))
  return [
    ...new Set(
      range(count).map((n) => running.findIndex((value) => value >= ((n + 0.5) / count) * total)),
    ),
  ]
}

/** From [column][coil][profile] to one array. */
function interleaved(
  profiles: Uint32Array,
  columns: ComplexArray[][],
  isKspace: boolean,
): HybridSample {
  const [width, coils] = [columns.length, columns[0].length]
  const values = new Float32Array(2 * profiles.length * coils * width)
  columns.forEach((column, x) =>
    column.forEach((row, coil) => {
      for (let i = 0; i < profiles.length; i++) {
        const at = 2 * ((i * coils + coil) * width + x)
        values[at] = row[2 * i]
        values[at + 1] = row[2 * i + 1]
      }
    }),
  )
  return { profiles, coils, width, isKspace, values }
}
