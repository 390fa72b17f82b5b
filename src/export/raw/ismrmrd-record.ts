// One acquisition, as the ISMRMRD library lays it out.
import { arrayOf, compound, FLOAT32, integer, sequenceOf } from './hdf5-types.ts'

const [U16, U32, U64] = [2, 4, 8].map((bytes) => integer(bytes))
const VECTOR = arrayOf(FLOAT32, 3)

export const RECORD = compound({
  head: compound({
    version: U16,
    flags: U64,
    measurement_uid: U32,
    scan_counter: U32,
    acquisition_time_stamp: U32,
    physiology_time_stamp: arrayOf(U32, 3),
    number_of_samples: U16,
    available_channels: U16,
    active_channels: U16,
    channel_mask: arrayOf(U64, 16),
    discard_pre: U16,
    discard_post: U16,
    center_sample: U16,
    encoding_space_ref: U16,
    trajectory_dimensions: U16,
    sample_time_us: FLOAT32,
    position: VECTOR,
    read_dir: VECTOR,
    phase_dir: VECTOR,
    slice_dir: VECTOR,
    patient_table_position: VECTOR,
    idx: compound({
      kspace_encode_step_1: U16,
      kspace_encode_step_2: U16,
      average: U16,
      slice: U16,
      contrast: U16,
      phase: U16,
      repetition: U16,
      set: U16,
      segment: U16,
      user: arrayOf(U16, 8),
    }),
    user_int: arrayOf(integer(4, true), 8),
    user_float: arrayOf(FLOAT32, 8),
  }),
  traj: sequenceOf(FLOAT32),
  data: sequenceOf(FLOAT32),
})
