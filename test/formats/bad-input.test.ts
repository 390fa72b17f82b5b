import { zipSync, zlibSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { encodeMat } from '../../src/export/mat.ts'
import { encodeNpy } from '../../src/export/npy.ts'
import { runCli } from '../support/cli.ts'
import { saved } from './philips-files.ts'
import { scanOf } from './support.ts'

const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer)
const array = { shape: [8, 8], values: new Float32Array(128), complex: true }
const npy = Buffer.concat(encodeNpy(array))
const mat = Buffer.concat(encodeMat({ k: array }))
const claim = zlibSync(Buffer.concat([words(14, 4e9), Buffer.alloc(64)]))
const lfs = 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n'

describe('a file that cannot be used', () => {
  it.each<[Record<string, string | Uint8Array>, RegExp]>([
    [{ 'a.mat': '' }, /a.mat is empty/],
    [{ 'a.h5': lfs }, /Git LFS pointer.*\n.*git lfs pull/],
    [{ 'a.hdr': '# Dimensions\n8 8\n', 'a.cfl': lfs }, /a.cfl is a Git LFS pointer/],
    [{ 'a.npz': '<!DOCTYPE html><html>' }, /web page/],
    [{ 'a.npy': npy.subarray(0, 300) }, /cut short: a should take 512 bytes/],
    [
      {
        'a.npy': Buffer.from(
          npy.toString('latin1').replace('(8, 8), }          ', '(900000, 900000), }'),
          'latin1',
        ),
      },
      /should take 6.48 TB/,
    ],
    [{ 'a.npz': zipSync({ 'k.npy': npy }).subarray(0, 100) }, /cut short/],
    [{ 'a.mat': mat.subarray(0, 400) }, /runs past the end/],
    [{ 'a.mat': mat.subarray(0, 60) }, /header is incomplete/],
    [
      { 'a.mat': Buffer.concat([mat.subarray(0, 128), words(15, claim.length), claim]) },
      /cannot unpack to the 4 GB/,
    ],
    [
      { 'a.cfl': 'x'.repeat(64), 'a.hdr': '# Dimensions\n99999 99999 9\n' },
      /a.hdr describes 720 GB/,
    ],
    [{ 'a.cfl': 'x'.repeat(64) }, /a.hdr is missing/],
    [
      { 'a.h5': Buffer.concat([Buffer.from('\x89HDF\r\n\x1a\n', 'latin1'), Buffer.alloc(900, 7)]) },
      /HDF5 structure/,
    ],
    [{ 'a.data': 'x'.repeat(64) }, /a.list is missing/],
    [{ 'a.dcm': `${'\0'.repeat(128)}DICM` }, /finished image \(DICOM\)/],
    [{ 'a.list': 'milk\neggs\n' }, /not a kind of scan/],
  ])('says why (%#)', (contents, cause) => expect(scanOf(saved(contents))).rejects.toThrow(cause))

  it('ends info with status 1 and a few lines', async () => {
    const { status, stdout, stderr } = await runCli(['info', saved({ 'a.mat': lfs }), '--json'])
    expect([status, stdout, stderr.trimEnd().split('\n').length]).toEqual([1, '', 2])
  })
})
