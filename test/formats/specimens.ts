// One small, sound file for each parser. The first of each set is the one that is opened.
import { gzipSync, zipSync, zlibSync } from 'fflate'
import { encodeMat } from '../../src/export/mat.ts'
import { encodeNpy } from '../../src/export/npy.ts'
import { range } from '../../src/numerics/statistics.ts'
import { labFiles, sinLines, WORD } from './lab-files.ts'
import { axisAttributes, FLAT, indicesOf, listFiles, pointObject } from './philips-files.ts'
import { bids, lines, physLog, siemensResp, xlsx } from './trace-files.ts'

export type Contents = Record<string, string | Uint8Array>

const axes = [{ bins: 12, pixels: 6, firstBin: -3 }, { bins: 5, pixels: 5, firstBin: -2 }, FLAT]
const { sample } = pointObject(axes)
const row = (ky: number) => indicesOf(axes[0]).map((kx) => sample([kx, ky, 0]))
const rows = indicesOf(axes[1]).flatMap((ky) =>
  [0, 1].map((chan) => ({ labels: { ky, chan, sign: ky % 2 ? -1 : 1 }, samples: row(ky) })),
)
const phx = [1, -1].map((sign) => ({ type: 'PHX', labels: { sign }, samples: row(0).slice(0, 6) }))
const labels = indicesOf(axes[1]).map((ky, line) => ({
  words: { [WORD.line]: line },
  reversed: line % 2 === 1,
  channels: [row(ky), row(-ky)],
}))
const arms = {
  non_cart_min_encoding_nrs: [0, 0, 0],
  non_cart_max_encoding_nrs: [11, 4, 0],
  scan_resolutions: 6,
}
const ramp = {
  non_cart_3d: 1,
  non_cart_fid_sampling: 1,
  non_cart_fid_delay: 1,
  non_cart_fid_slope: 3,
  non_cart_fid_smoother: 1.5,
}

const kspace = {
  shape: [5, 12],
  complex: true,
  values: Float32Array.from(indicesOf(axes[1]).flatMap(row).flat()),
}
const traj = {
  shape: [5, 12, 2],
  values: Float64Array.from(
    range(120),
    (i) => (((i >> 1) % 12) / 24) * Math.cos(Math.floor(i / 24) + (i % 2) * 1.57),
  ),
}
const matrix = { shape: [2], values: Int32Array.of(8, 8) }
const npy = (array: Parameters<typeof encodeNpy>[0]) => Buffer.concat(encodeNpy(array))
const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer)
const mat = Buffer.concat(encodeMat({ kspace }))
const packed = zlibSync(mat.subarray(128))

export const SCANS: Record<string, Contents> = {
  '.list': listFiles(axisAttributes(axes), [{ ...rows[0], type: 'NOI' }, ...rows]),
  'EPI .list': listFiles(axisAttributes(axes), [...phx, ...rows]),
  'int16 .lab': labFiles(0, sinLines(axes), [{ ...labels[0], control: 16 }, ...labels]),
  'packed .lab': labFiles(6, sinLines(axes), labels),
  'EPI .lab': labFiles(6, sinLines(axes, { nus_encoding_numbers: indicesOf(axes[0]) }), [
    ...labels.map((label) => ({ ...label, control: 3 })),
    ...labels,
  ]),
  'spiral .lab': labFiles(6, sinLines(axes, { ...arms, k_space_traj_type: 2 }), [
    { control: 31, floats: range(36).map((i) => i / 100) },
    ...labels,
  ]),
  'radial .lab': labFiles(6, sinLines(axes, { ...arms, ...ramp, k_space_traj_type: 1 }), labels),
  '.npy': { 'a.npy': npy(kspace) },
  '.npz': {
    'a.npz': zipSync(
      { 'd.npy': npy(kspace), 'k.npy': npy(traj), 'matrix.npy': npy(matrix) },
      { level: 0 },
    ),
  },
  'MAT v4': {
    'a.mat': Buffer.concat([
      words(10, 12, 5, 1, 2),
      Buffer.from('d\0'),
      Buffer.from(kspace.values.buffer),
    ]),
  },
  'MAT v5': {
    'a.mat': Buffer.concat(encodeMat({ d: kspace, k: traj, matrix, axes: 'sample,shot' })),
  },
  'packed MAT': {
    'a.mat': Buffer.concat([mat.subarray(0, 128), words(15, packed.length), packed]),
  },
  '.cfl': { 'a.cfl': new Uint8Array(kspace.values.buffer), 'a.hdr': '# Dimensions\n12 5 1 1\n' },
}

export const TRACES: Record<string, Contents> = {
  text: {
    'a.csv': `Title\nt (s);"z (mm)"\n${lines((time, position) => `${time};${position}`.replaceAll('.', ','))}`,
  },
  gzip: { 'a.txt.gz': gzipSync(Buffer.from(lines((time, position) => `${time} ${position}`))) },
  '.xlsx': { 'a.xlsx': xlsx() },
  SCANPHYSLOG: { 'a.log': physLog().slice(0, 2000) },
  '.resp': { 'a.resp': siemensResp(100, 2) },
  BIDS: bids(),
  '.npy': { 'a.npy': npy({ shape: [60, 2], values: traj.values }) },
}

const parLine = (slice: number) =>
  `${slice} 1 1 1 0 2 ${slice - 1} 16 6 4 3 0 2.5 1 9 9 0 1 2 3 4 ${slice} 8 0 0 3 0 2 0.6 0.6${' 1'.repeat(19)}\n`
export const PAR_REC: Contents = {
  'a.par': `.    Max. number of echoes : 1\n${parLine(1)}${parLine(2)}`,
  'a.rec': Buffer.alloc(48, 3),
}
