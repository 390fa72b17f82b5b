// One record of an ISMRMRD file: a header of fixed fields, a trajectory and the samples.
import type { Vec3 } from '../../scan/scan.ts'
import { damaged } from '../damaged.ts'

const WORDS = {
  samples: 'number_of_samples',
  coils: 'active_channels',
  discardBefore: 'discard_pre',
  discardAfter: 'discard_post',
  centre: 'center_sample',
  encoding: 'encoding_space_ref',
  dimensions: 'trajectory_dimensions',
  line: 'kspace_encode_step_1',
  partition: 'kspace_encode_step_2',
  average: 'average',
  slice: 'slice',
  contrast: 'contrast',
  phase: 'phase',
  repetition: 'repetition',
  set: 'set',
  segment: 'segment',
}

export interface Acquisition extends Record<keyof typeof WORDS, number> {
  /** The lower 32 of them. */
  flags: number
  ticks: number
  dwellUs: number
  /** The user counters in which Siemens's converter keeps the centre line and the centre partition. */
  userCentres: number[]
  /** The position, then the directions of the readout, the phase encoding and the slice. */
  pose: Vec3[]
  trajectory: Float32Array
  /** Complex, as [coil, sample]. */
  data: Floats
}

/** An array of variable length, which may still lie in the file, at `offset`. */
export interface Floats {
  length: number
  offset?: number
  part(first: number, count: number): Float32Array
}

/** `offsets` are those of a record's fields, by name. */
export function recordParser(
  file: string,
  offsets: Map<string, number>,
  floatsAt: (record: DataView, at: number) => Floats,
): (record: DataView, index: number) => Acquisition {
  const offsetOf = (field: string): number => {
    const offset = offsets.get(field)
    if (offset === undefined) throw damaged(file, `its acquisitions lack the field ${field}`)
    return offset
  }
  const words = Object.entries(WORDS).map(([key, field]) => [key, offsetOf(field)] as const)
  const user = offsets.get('user')
  return (record, index) => {
    const float = (field: string, shift = 0): number =>
      record.getFloat32(offsetOf(field) + shift, true)
    const points = floatsAt(record, offsetOf('traj'))
    const acquisition: Acquisition = {
      ...(Object.fromEntries(
        words.map(([key, offset]) => [key, record.getUint16(offset, true)]),
      ) as Record<keyof typeof WORDS, number>),
      flags: record.getUint32(offsetOf('flags'), true),
      ticks: record.getUint32(offsetOf('acquisition_time_stamp'), true),
      dwellUs: float('sample_time_us'),
      userCentres:
        user === undefined ? [] : [5, 6].map((n) => record.getUint16(user + 2 * n, true)),
      pose: ['position', 'read_dir', 'phase_dir', 'slice_dir'].map((field): Vec3 => [
        float(field),
        float(field, 4),
        float(field, 8),
      ]),
      trajectory: points.part(0, points.length),
      data: floatsAt(record, offsetOf('data')),
    }
    const { samples, coils, dimensions, data } = acquisition
    if (
      samples === 0 ||
      data.length !== 2 * samples * coils ||
      (points.length > 0 && points.length !== samples * dimensions)
    )
      throw damaged(
        file,
        `acquisition ${index} does not hold the ${samples} samples of ${coils} channels that it claims`,
      )
    return acquisition
  }
}
