import { describe, expect, it } from 'vitest'
import { readScannerImage } from '../../src/formats/bruker/scanner-image.ts'
import { readEverySample, survives } from '../formats/mutations.ts'
import { scanOf } from '../formats/support.ts'
import { runCli } from '../support/cli.ts'
import { brukerFiles } from './bruker-files.ts'
import { pFile } from './ge-files.ts'
import { line, pulseqFiles } from './pulseq-files.ts'
import { codesOf, saved, type Contents } from './support.ts'
import { packet, twixFile, words32, type Layout } from './twix-bytes.ts'
import { EVEN_KX, measurement, plainLines } from './twix-scans.ts'

const twix = (layout: Layout) => twixFile(layout, measurement(plainLines(), { layout }))
const patched = (bytes: Buffer, at: number, patch: Buffer) =>
  Buffer.concat([bytes.subarray(0, at), patch, bytes.subarray(at + patch.length)])
const [vb, vd, ge, bruker] = [twix('vb'), twix('vd'), pFile(), brukerFiles()]
const firstBlock = vb.readUInt32LE(0)

describe('a scan that was cut short', () => {
  it.each<[string, Contents, number]>([
    ['VB', { 'a.dat': vb.subarray(0, firstBlock + 20 * 1024 + 700) }, 20],
    ['VD', { 'a.dat': vd.subarray(0, 10240 + firstBlock + 20 * 1024) }, 20],
    [
      'VB, filled up with zeros',
      { 'a.dat': Buffer.concat([vb.subarray(0, firstBlock + 20 * 1024)], vb.length) },
      20,
    ],
    [
      'Pulseq',
      (({ 'scan.dat': dat, ...rest }) => ({ 'scan.dat': dat.subarray(0, -2500), ...rest }))(
        pulseqFiles(plainLines().map(({ ky }) => ({ sweeps: [line(ky)] }))),
      ),
      21,
    ],
    ['ParaVision', { ...bruker, fid: (bruker.fid as Buffer).subarray(0, 20 * 1024 + 9) }, 20],
    ['GE', { 'P00001.7': ge.subarray(0, -4 * 96 + 9) }, 20],
  ])('is refused, or opens as far as it goes: %s', async (_, contents, complete) => {
    const path = saved(contents)
    await expect(scanOf(path)).rejects.toThrow(
      `pass --allow-partial to use the ${complete} complete profiles`,
    )
    const scan = await scanOf(path, { allowPartial: true })
    expect([scan.profiles.count, codesOf(scan, 'warning')]).toEqual([complete, ['partial-scan']])
  })
})

describe('a file that is not what it claims', () => {
  it.each<[Contents, RegExp]>([
    [{ 'a.dat': '' }, /a.dat is empty/],
    [{ 'P00001.7': '' }, /P00001.7 is empty/],
    [{ ...bruker, method: '' }, /method is empty/],
    [
      { ...bruker, fid: 'version https://git-lfs.github.com/spec/v1\n' },
      /fid is a Git LFS pointer/,
    ],
    [{ 'a.dat': ge.subarray(200) }, /does not start as a Siemens file does/],
    [{ 'a.seq': '[VERSION]\n' }, /Pulseq sequence, which holds no samples/],
    [{ 'a.PvDatasets': 'PK\x03\x04' }, /packed ParaVision study/],
    [{ 'a.dat': vd.subarray(0, 100) }, /within its table/],
    [{ 'a.dat': vd.subarray(0, 10300) }, /its header claims/],
    [{ 'a.dat': patched(vb, 0, words32(4e9)) }, /its header claims 4 GB/],
    [{ 'a.dat': patched(vb, 4, words32(4e9)) }, /runs past the end/],
    [{ 'a.dat': patched(vb, firstBlock + 28, words32(0xffffffff)) }, /no readout at its byte/],
    [{ 'a.dat': patched(vb, firstBlock + 32, words32(65535)) }, /would need a matrix/],
    [{ 'P00001.7': ge.subarray(0, 900) }, /within its header/],
    [{ 'P00001.7': patched(ge, 4, words32(4e9)) }, /its header claims 4 GB/],
    [{ 'P00001.7': patched(ge, 144, words32(0xffffffff)) }, /do not agree/],
  ])('says why (%#)', (contents, cause) => expect(scanOf(saved(contents))).rejects.toThrow(cause))

  it('is read by its content under another name', async () => {
    const scans = await Promise.all(
      [{ 'a.h5': vd }, { 'P00001.7': vb }, { 'a.dat': ge }].map((one) =>
        scanOf(saved(one as unknown as Contents)),
      ),
    )
    expect(scans.map(({ format }) => format)).toEqual(['siemens-twix', 'siemens-twix', 'ge-pfile'])
  })

  it('takes little memory to refuse', async () => {
    const path = saved(brukerFiles({ acqp: { NR: 2e9 }, method: { PVM_EncNReceivers: 1000 } }))
    const { status, stderr } = await runCli(['info', path], {
      env: { NODE_OPTIONS: '--max-old-space-size=96' },
    })
    expect([status, stderr]).toEqual([1, expect.stringMatching(/its parameters describe .* TB/)])
  })
})

describe('a cut or mutated file ends in a result or a clear error', () => {
  const short = plainLines({ kx: EVEN_KX.slice(20, 28) }).slice(9, 15)
  const epi = measurement(
    [...short.slice(0, 3), ...short].map((one, n) => ({
      ...one,
      flags: [n < 3 ? 21 : 3, n % 2 ? 24 : 3],
    })),
    {
      settings: { 'sKSpace.lBaseResolution': 4 },
      parameters: {
        alRegridMode: 2,
        alRegridRampupTime: 9,
        alRegridFlattopTime: 9,
        alRegridRampdownTime: 9,
        aflRegridADCDuration: 27,
      },
    },
  )
  epi.blocks.push(packet(9, 'PMUData', words32(0, 9, 1, 400, 0x01060000, 200, 7, 8)))
  const inFolder = (files: Contents) =>
    Object.fromEntries(Object.entries(files).map(([name, content]) => [`5/${name}`, content]))
  const spokes = [0, 1, 2].map((n) => ({ sweeps: [{ from: [-4, -n, 0], to: [4, n, 0] }] }))

  it.each<[string, Contents]>([
    ['VB', { 'a.dat': twixFile('vb', measurement(short, { layout: 'vb' })) }],
    ['VD with EPI', { 'a.dat': twixFile('vd', measurement(short), epi) }],
    [
      'Pulseq lines',
      pulseqFiles(
        short.map(({ ky }) => ({ sweeps: [{ ...line(ky), labels: { LIN: ky } }] })),
        { samples: 8, isShaped: true },
      ),
    ],
    ['Pulseq spokes', pulseqFiles(spokes, { samples: 8, minor: 5 })],
    ['ParaVision 6', inFolder(brukerFiles({ slices: [1, 0], train: 4, isContinuous: true }))],
    ['ParaVision 360', inFolder(brukerFiles({ is360: true, isRadial: true }))],
    [
      'GE',
      {
        'P00001.7': pFile({
          slices: [
            [0, 1],
            [0, 0],
          ],
        }),
      },
    ],
  ])('%s', (_, contents) => survives(contents, readEverySample))

  it('2dseq', () =>
    survives(
      { '1/2dseq': bruker['pdata/1/2dseq'], '1/visu_pars': bruker['pdata/1/visu_pars'] },
      async (_, files) => readScannerImage('1', files),
    ))
})
