import { withFiles } from '../../main/files.ts'
import { scanFromArrays, type ScanArrays } from '../../src/formats/arrays/from-arrays.ts'
import { readPoses, type PoseFileOptions } from '../../src/formats/poses/read-poses.ts'
import { saved } from '../formats/philips-files.ts'

export async function tableAt(path: string, options?: PoseFileOptions) {
  return (await withFiles((files) => readPoses(path, files, options))).table
}

export function tableOf(text: string, name = 'p.csv', options?: PoseFileOptions) {
  return tableAt(saved({ [name]: text }), options)
}

/** Each row of 8 samples holds its own number, from 1, unless it is skipped. */
export function numberedScan(
  sizes: Partial<Record<ScanArrays['axes'][number], number>>,
  more: Partial<ScanArrays> = {},
  isSkipped = (_row: number) => false,
) {
  const shape = [...Object.values(sizes), 8]
  const samples = new Float32Array(2 * shape.reduce((a, b) => a * b)).map((_, i) =>
    isSkipped(i >> 4) ? 0 : 1 + (i >> 4),
  )
  const axes = [...Object.keys(sizes), 'x'] as ScanArrays['axes']
  const matrix = [8, sizes.y ?? 1, sizes.z ?? 1]
  return scanFromArrays({ samples, shape, axes, matrix, origin: 'centre', ...more })
}
