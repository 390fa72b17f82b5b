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

const rows = (row: (n: number) => (number | string)[], separator = ' ') =>
  Array.from({ length: 30 }, (_, n) => `${row(n).join(separator)}\n`).join('')
const mm = (n: number) => [Math.sin(n) / 2, Math.cos(n) / 3, 0.4 * Math.cos(2 * n)]
const rad = (n: number) => [Math.cos(n) / 500, Math.sin(n) / 400, 0.003 * Math.cos(3 * n)]
const deg = (n: number) => rad(n).map((angle) => (180 * angle) / Math.PI)
const CONFOUNDS = 'csf trans_x trans_x_derivative1 trans_y trans_z rot_x rot_y rot_z'

/** One motion as each package writes it: 30 rows, the first turned by 0.003 rad about z and 0.4 mm up. */
export const PACKAGE_TABLES: [format: string, name: string, text: string][] = [
  ['fsl', 'run_mcf.txt', rows((n) => [...rad(n), ...mm(n)], '  ')],
  ['spm', 'rp_run.txt', rows((n) => [...mm(n), ...rad(n)])],
  [
    'afni',
    'dfile.1D',
    rows((n) => [2, 0, 1].map((i) => deg(n)[i]).concat([2, 0, 1].map((i) => mm(n)[i]))),
  ],
  [
    'fmriprep',
    'run_desc-confounds_timeseries.tsv',
    `${CONFOUNDS.replaceAll(' ', '\t')}\n${rows((n) => [900 + (n % 7), ...mm(n).toSpliced(1, 0, n ? 0.1 : NaN), ...rad(n)], '\t').replace('NaN', 'n/a')}`,
  ],
]
