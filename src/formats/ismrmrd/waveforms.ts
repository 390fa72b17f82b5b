// The respiratory records among an ISMRMRD file's waveforms.
import { Dataset } from 'h5wasm'
import { median } from '../../numerics/statistics.ts'
import type { ByteSource } from '../../scan/files.ts'
import { damaged } from '../damaged.ts'
import { readEntries, withHdf5, type Hdf5 } from '../hdf5/open.ts'
import type { Stream } from '../own-traces.ts'
import type { Imaging } from './labelled.ts'
import { isStamped } from './navigators.ts'
import { leavesOf } from './records.ts'

interface Piece {
  ticks: number
  stepS: number
  values: number[]
}

/** The format's number for breathing. 0 is the ECG and 1 the pulse. */
const RESPIRATORY = 2
const BATCH = 256
/** Opening a scan looks for breathing in this many batches, spread over the records. */
const PROBES = 16
const MOST_RECORDS = 2 ** 22
const FIELDS = ['waveform_id', 'time_stamp', 'number_of_samples', 'sample_time_us', 'data']

/** The path of the dataset, if it holds breathing. A broken one does not keep the scan from opening. */
export function findWaveforms(hdf5: Hdf5, records: Dataset): string | undefined {
  const path = records.path.replace(/data$/, 'waveforms')
  try {
    return readPieces(hdf5, path, PROBES).length > 0 ? path : undefined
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

/** Only time stamps tie a waveform to the acquisitions. */
export function waveformStreams(
  source: ByteSource,
  path: string | undefined,
  { acquisitions, header, base }: Imaging,
): Stream[] {
  if (path === undefined || !isStamped(acquisitions)) return []
  const profileClock = acquisitions.map(({ ticks }) => ticks)
  const load: Stream['load'] = async () => {
    const pieces = await withHdf5(source, (hdf5) => readPieces(hdf5, path))
    pieces.sort((a, b) => a.ticks - b.ticks)
    // Where the vendor's tick is not known, one record ends as the next begins, or else TR tells it.
    const ticksPerSample = median(
      pieces.slice(1).map(({ ticks }, i) => (ticks - pieces[i].ticks) / pieces[i].values.length),
    )
    const tickS =
      ((base.repetitionS ?? NaN) * base.profiles.excitation[base.profiles.count - 1]) /
      (profileClock[profileClock.length - 1] - profileClock[0])
    const clock = pieces.flatMap(({ ticks, stepS, values }) => {
      const step = stepS / (header.tickS ?? NaN) || ticksPerSample || stepS / tickS
      if (!(step > 0 && step < Infinity))
        throw damaged(source.name, 'its breathing waveform has no usable clock')
      return values.map((_, n) => ticks + n * step)
    })
    return { kind: 'waveform', clock, profileClock, values: pieces.flatMap(({ values }) => values) }
  }
  return [{ kind: 'waveform', load }]
}
