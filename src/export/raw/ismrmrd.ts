// A scan as ISMRMRD (Inati et al., 2017): its noise, then one acquisition for each profile in the order taken.
import { FLAG, flagMask } from '../../formats/ismrmrd/flags.ts'
import { profileTimesS } from '../../motion/timing.ts'
import { scale } from '../../numerics/complex.ts'
import { extent, range } from '../../numerics/statistics.ts'
import { geometryOfSlice } from '../../scan/geometry.ts'
import { groupsOf } from '../../scan/groups.ts'
import { InputError } from '../../scan/input-error.ts'
import { grouped } from '../../scan/notes.ts'
import type { SampleReader } from '../../scan/samples.ts'
import type { NonCartesianScan, Scan } from '../../scan/scan.ts'
import { linesOf, shotsOf } from '../../scan/shots.ts'
import { centredPlace, paddedReader } from './centred.ts'
import { encodeHdf5, type Blob } from './hdf5-stream.ts'
import { integer, sequenceOf } from './hdf5-types.ts'
import { ismrmrdHeader, TICK_S } from './ismrmrd-header.ts'
import { RECORD } from './ismrmrd-record.ts'

const MOST_SAMPLES = 2 ** 16 - 1

interface Acquisition {
  head: object
  /** Indices among the blobs. */
  data: number
  traj?: number
}

export function encodeIsmrmrd(scan: Scan, stored: SampleReader): Iterable<Uint8Array> {
  const steps = encodingSteps(scan)
  const segments = segmentsOf(scan)
  const readout = readoutFields(scan)
  const samples = readout.number_of_samples
  if (samples > MOST_SAMPLES)
    throw new InputError(
      `${scan.name} has readouts of ${grouped(samples)} samples, and ISMRMRD holds ${grouped(MOST_SAMPLES)}.`,
      'Convert it to .npz, .mat or .cfl.',
    )
  const xml = new TextEncoder().encode(ismrmrdHeader(scan, steps, segments))
  const blobs: Blob[] = [{ count: xml.length, bytes: xml.length, make: () => xml }]
  const add = (count: number, make: () => Float32Array): number =>
    blobs.push({ count, bytes: 4 * count, make }) - 1
  const addCoils = (length: number, fill: (coil: number, row: Float32Array) => void): number =>
    add(2 * length * scan.coils, () => {
      const values = new Float32Array(2 * length * scan.coils)
      for (let coil = 0; coil < scan.coils; coil++)
        fill(coil, values.subarray(2 * length * coil, 2 * length * (coil + 1)))
      return scale(values, scan.scale)
    })
  const heads = profileFields(scan, steps, segments)
  const acquisitions: Acquisition[] = []
  const { noise } = scan
  if (noise) {
    const length = Math.min(MOST_SAMPLES, noise[0].length / 2)
    // It takes the first profile's line, so that a tool that ignores the flag overwrites it.
    const head = { ...heads[0], flags: flagMask(FLAG.noise), number_of_samples: length }
    acquisitions.push({
      head,
      data: addCoils(length, (coil, row) => row.set(noise[coil].subarray(0, row.length))),
    })
  }
  const read = scan.kind === 'cartesian' ? paddedReader(scan, stored) : stored
  heads.forEach((head, p) => {
    const traj =
      scan.kind === 'cartesian'
        ? undefined
        : add(samples * readout.trajectory_dimensions, () =>
            armPoints(scan, scan.profiles.ky[p], readout.trajectory_dimensions),
          )
    acquisitions.push({
      head: { ...head, ...readout },
      traj,
      data: addCoils(samples, (coil, row) => read(p, coil, row)),
    })
  })
  return encodeHdf5(
    'dataset',
    [
      {
        name: 'xml',
        type: sequenceOf(integer(1), true),
        count: 1,
        entry: (_, locate) => locate(0),
      },
      {
        name: 'data',
        type: RECORD,
        count: acquisitions.length,
        entry(index, locate) {
          const { head, traj, data } = acquisitions[index]
          return {
            head: { ...head, scan_counter: index },
            traj: traj && locate(traj),
            data: locate(data),
          }
        },
      },
    ],
    blobs,
  )
}

function encodingSteps(scan: Scan): [Int32Array, Int32Array] {
  const { ky, kz } = scan.profiles
  if (scan.kind !== 'cartesian') return [ky.map((arm) => arm % (MOST_SAMPLES + 1)), kz]
  return [
    ky.map((k) => centredPlace(scan.axes[1], k)),
    kz.map((k) => centredPlace(scan.axes[2], k)),
  ]
}

/** Each profile's shot in 16 bits, where a shot is more than one line. */
function segmentsOf(scan: Scan): Int32Array | undefined {
  const { ofProfile } = shotsOf(scan)
  const hasTrains = new Set(ofProfile).size < new Set(linesOf(scan.profiles)).size
  return hasTrains ? ofProfile.map((shot) => shot % 2 ** 16) : undefined
}

/** An asymmetric echo is padded to the encoded matrix, and the padding is marked to be discarded. */
function readoutFields(
  scan: Scan,
): Record<'number_of_samples' | 'trajectory_dimensions', number> & Record<string, number> {
  if (scan.kind !== 'cartesian')
    return {
      number_of_samples: scan.samples,
      trajectory_dimensions: scan.densityWeights ? 3 : scan.trajectory.dimensions,
    }
  const [x] = scan.axes
  const [first, last] = extent(range(x.count).map((n) => centredPlace(x, x.first + n)))
  return {
    number_of_samples: x.period,
    trajectory_dimensions: 0,
    center_sample: x.period >> 1,
    discard_pre: first,
    discard_post: x.period - 1 - last,
  }
}

/** In cycles per pixel. By custom, a 2D point's third value is its density weight. */
function armPoints(
  { trajectory: { dimensions, coordinates }, samples, densityWeights }: NonCartesianScan,
  arm: number,
  width: number,
): Float32Array {
  return new Float32Array(samples * width).map((_, i) => {
    const point = arm * samples + Math.floor(i / width)
    return i % width < dimensions
      ? coordinates[point * dimensions + (i % width)]
      : (densityWeights?.[point] ?? 0)
  })
}

function profileFields(
  scan: Scan,
  [lines, partitions]: [Int32Array, Int32Array],
  segments?: Int32Array,
): object[] {
  const { profiles, geometry, coils } = scan
  const timesS = profileTimesS(scan)
  const flags = new Int32Array(profiles.count)
  const averages = new Int32Array(profiles.count)
  for (const { profiles: members } of groupsOf(scan)) {
    const seen = new Map<number, number>()
    for (const p of members) {
      const key = lines[p] * 2 ** 16 + partitions[p]
      seen.set(key, (averages[p] = seen.get(key) ?? 0) + 1)
    }
    flags[members[0]] |= flagMask(FLAG.firstInSlice)
    flags[members[members.length - 1]] |= flagMask(FLAG.lastInSlice)
  }
  flags[profiles.count - 1] |= flagMask(FLAG.lastInMeasurement)
  return range(profiles.count).map((p) => ({
    version: 1,
    flags: flags[p],
    acquisition_time_stamp: timesS && Math.round(timesS[p] / TICK_S),
    available_channels: coils,
    active_channels: coils,
    sample_time_us: 1e6 * (scan.dwellS ?? 0),
    position: geometry?.centresMm[profiles.slice[p]],
    read_dir: geometryOfSlice(geometry, profiles.slice[p])?.directions[0],
    phase_dir: geometryOfSlice(geometry, profiles.slice[p])?.directions[1],
    slice_dir: geometryOfSlice(geometry, profiles.slice[p])?.directions[2],
    idx: {
      kspace_encode_step_1: lines[p],
      kspace_encode_step_2: partitions[p],
      average: averages[p],
      slice: profiles.slice[p],
      contrast: profiles.echo[p],
      repetition: profiles.frame[p],
      segment: segments?.[p],
    },
  }))
}
