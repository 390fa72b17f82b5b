import { viewOf } from '../../scan/files.ts'

const FIRST_OFFSET = 10240
const MOST_MEASUREMENTS = 64

/** VB holds one measurement. VD, VE and XA open with a table of several. */
export function twixLayout(head: Uint8Array): 'vb' | 'vd' | undefined {
  if (head.length < 24) return undefined
  const [first, count, , , offset] = [0, 4, 8, 12, 16].map((at) => viewOf(head).getUint32(at, true))
  if (/^(Config|Dicom|Meas|MeasYaps)\0/.test(String.fromCharCode(...head.subarray(8, 24))))
    return 'vb'
  return first < 10000 && count >= 1 && count <= MOST_MEASUREMENTS && offset === FIRST_OFFSET
    ? 'vd'
    : undefined
}
