// The respiratory records among the waveforms of ISMRMRD in HDF5.
import { Dataset } from 'h5wasm'
import type { ByteSource } from '../../scan/files.ts'
import { leavesOf } from '../ismrmrd/records.ts'
import { RESPIRATORY, type Piece } from '../ismrmrd/waveforms.ts'
import { readEntries, withHdf5, type Hdf5 } from './open.ts'

const BATCH = 256
/** Opening a scan looks for breathing in this many batches, spread over the records. */
const PROBES = 16
const MOST_RECORDS = 2 ** 22
const FIELDS = ['waveform_id', 'time_stamp', 'number_of_samples', 'sample_time_us', 'data']

/** What reads them, if there are any. A broken one does not keep the scan from opening. */
export function findWaveforms(
  hdf5: Hdf5,
  source: ByteSource,
  records: Dataset,
): (() => Promise<Piece[]>) | undefined {
  const path = records.path.replace(/data$/, 'waveforms')
  const read = (): Promise<Piece[]> => withHdf5(source, (again) => readPieces(again, path))
  try {
    return readPieces(hdf5, path, PROBES).length > 0 ? read : undefined
  } catch {
    return undefined
  }
}

/** The first channel of each. A second one marks triggers. */
function readPieces(hdf5: Hdf5, path: string, mostBatches = Infinity): Piece[] {
  const dataset = hdf5.file.get(path)
  if (!(dataset instanceof Dataset)) return []
  const { size, compound_type: compound } = dataset.metadata
  const leaves = leavesOf(compound?.members ?? [])
  const fields = FIELDS.flatMap((field) => leaves.find(({ name }) => name === field) ?? [])
  if (fields.length < FIELDS.length || fields[4].vlen_type?.size !== 4) return []
  const [id, stamp, samples, step, data] = fields.map(({ offset }) => offset)
  const count = Math.min(MOST_RECORDS, dataset.shape?.[0] ?? 0)
  const pieces: Piece[] = []
  const stride = BATCH * Math.max(1, Math.ceil(count / BATCH / mostBatches))
  for (let first = 0; first < count; first += stride)
    readEntries(hdf5, dataset, first, Math.min(BATCH, count - first), (heap, address, bytes) => {
      for (let at = address; at < address + bytes; at += size) {
        const view = new DataView(heap.buffer, at, size)
        const length = Math.min(view.getUint16(samples, true), view.getUint32(data, true))
        if (view.getUint16(id, true) !== RESPIRATORY || length === 0) continue
        pieces.push({
          ticks: view.getUint32(stamp, true),
          stepS: view.getFloat32(step, true) / 1e6,
          values: Array.from(new Uint32Array(heap.buffer, view.getUint32(data + 4, true), length)),
        })
      }
    })
  return pieces
}
