// The records of an ISMRMRD file: a header of fixed fields, a trajectory and the samples.
import type { CompoundMember, Dataset } from 'h5wasm'
import { viewOf } from '../../scan/files.ts'
import { checkBytes } from '../../scan/limits.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { damaged } from '../damaged.ts'
import { readEntries, type Hdf5 } from '../hdf5/open.ts'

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
}

export interface Acquisition extends Record<keyof typeof WORDS, number> {
  /** The lower 32 of them. */
  flags: number
  ticks: number
  dwellUs: number
  /** The position, then the directions of the readout, the phase encoding and the slice. */
  pose: Vec3[]
  trajectory: Float32Array
  /** Complex, as [coil, sample]. */
  values: Float32Array
}

export interface Records {
  acquisitions: Acquisition[]
  /** Set where the file was cut off, and only the records before the cut are listed. */
  shortfall?: string
}

const BATCH = 256

export function readAcquisitions(hdf5: Hdf5, dataset: Dataset): Records {
  const { name, shortfall } = hdf5
  const { size, shape, compound_type: compound } = dataset.metadata
  const parse = recordParser(name, fieldOffsets(compound?.members ?? [], 0))
  const [count = 0] = shape ?? []
  const acquisitions: Acquisition[] = []
  const step = shortfall ? 1 : BATCH
  for (let first = 0, bytes = 0; first < count; first += step) {
    try {
      readEntries(hdf5, dataset, first, Math.min(step, count - first), (heap, address, length) => {
        for (let at = address; at < address + length; at += size)
          acquisitions.push(parse(heap, at, acquisitions.length))
      })
    } catch (error) {
      if (!shortfall) throw error
      break
    }
    for (const { values } of acquisitions.slice(first)) bytes += values.byteLength
    checkBytes(`The samples of ${name}`, bytes)
  }
  return { acquisitions, shortfall }
}

function fieldOffsets(members: CompoundMember[], start: number): [string, number][] {
  return members.flatMap(({ name, offset, compound_type: inner }) =>
    inner ? fieldOffsets(inner.members, start + offset) : [[name, start + offset]],
  )
}

function recordParser(
  file: string,
  fields: [string, number][],
): (heap: Uint8Array, at: number, index: number) => Acquisition {
  const offsets = new Map(fields)
  const offsetOf = (field: string): number => {
    const offset = offsets.get(field)
    if (offset === undefined) throw damaged(file, `its acquisitions lack the field ${field}`)
    return offset
  }
  const words = Object.entries(WORDS).map(([key, field]) => [key, offsetOf(field)] as const)
  return (heap, at, index) => {
    const view = viewOf(heap)
    const uint32 = (field: string, shift = 0): number =>
      view.getUint32(at + offsetOf(field) + shift, true)
    const float = (field: string, shift = 0): number =>
      view.getFloat32(at + offsetOf(field) + shift, true)
    // In memory, an array of variable length is its count and its address.
    const floats = (field: string): Float32Array =>
      new Float32Array(heap.buffer, uint32(field, 4), uint32(field)).slice()
    const acquisition: Acquisition = {
      ...(Object.fromEntries(
        words.map(([key, offset]) => [key, view.getUint16(at + offset, true)]),
      ) as Record<keyof typeof WORDS, number>),
      flags: uint32('flags'),
      ticks: uint32('acquisition_time_stamp'),
      dwellUs: float('sample_time_us'),
      pose: ['position', 'read_dir', 'phase_dir', 'slice_dir'].map((field): Vec3 => [
        float(field),
        float(field, 4),
        float(field, 8),
      ]),
      trajectory: floats('traj'),
      values: floats('data'),
    }
    const { samples, coils, dimensions, values, trajectory } = acquisition
    if (
      samples === 0 ||
      values.length !== 2 * samples * coils ||
      (trajectory.length > 0 && trajectory.length !== samples * dimensions)
    )
      throw damaged(
        file,
        `acquisition ${index} does not hold the ${samples} samples of ${coils} channels that it claims`,
      )
    return acquisition
  }
}
