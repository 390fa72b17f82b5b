// How the profiles lie in fid or rawdata.job0, which have no header.
import { sampleBytes, type NumberFormat } from '../../scan/numbers.ts'
import { damaged } from '../damaged.ts'
import type { Parameters } from './parameters.ts'

export interface Layout {
  numbers: NumberFormat
  /** Of one coil. A profile holds one whole coil after another, and then any padding. */
  samples: number
  coils: number
  profileBytes: number
}

const TYPES = new Map<string, NumberFormat['type']>([
  ['GO_32BIT_SGN_INT', 'int32'],
  ['GO_16BIT_SGN_INT', 'int16'],
  ['GO_32BIT_FLOAT', 'float32'],
  ['_32_BIT', 'int32'],
  ['_16_BIT', 'int16'],
])
const BLOCK_BYTES = 1024

export function layoutOf(name: string, file: string, acqp: Parameters, method: Parameters): Layout {
  const isJob = file !== 'fid'
  const coils = method.number('PVM_EncNReceivers') ?? 1
  const jobs = acqp.records('ACQ_jobs')
  const job = jobs.find((fields) => fields.at(-1) === 'job0') ?? jobs.at(0)
  const stated = (isJob ? Number(job?.[0]) : (acqp.number('ACQ_size') ?? NaN)) / 2
  // Some methods count the samples of all coils together.
  const samples =
    stated === coils * (method.number('PVM_EncMatrix') ?? NaN) ? stated / coils : stated
  const type = TYPES.get(
    (isJob ? '' : acqp.text('GO_raw_data_format')) || acqp.text('ACQ_word_size') || '_32_BIT',
  )
  if (!type || ![samples, coils].every((count) => Number.isInteger(count) && count > 0))
    throw damaged(name, 'acqp does not give the length and the type of its profiles')
  const numbers = { type, bigEndian: acqp.text('BYTORDA') === 'big' }
  const bytes = samples * coils * sampleBytes(numbers)
  const isPadded = !isJob && acqp.text('GO_block_size') === 'Standard_KBlock_Format'
  const profileBytes = isPadded ? BLOCK_BYTES * Math.ceil(bytes / BLOCK_BYTES) : bytes
  return { numbers, samples, coils, profileBytes }
}
