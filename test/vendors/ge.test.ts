import { describe, expect, it } from 'vitest'
import { range } from '../../src/numerics/statistics.ts'
import { scanOf } from '../formats/support.ts'
import { lacks, pythonPath } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { pFile, type Design } from './ge-files.ts'
import { opened, saved } from './support.ts'

const ONE = [1, 1, 1, 24, 24]
const INTERLEAVED: Design['slices'] = [
  [0, 0],
  [0, 2],
  [0, 1],
]

describe('a P-file shows the object in its place', () => {
  it.each<[string, Design, number[], string[]?]>([
    [
      'revision 20, with reference views',
      { revision: 20.006, referenceViews: 4, sequence: 'frfseopt', slices: INTERLEAVED },
      [1, 1, 3, 24, 24],
    ],
    [
      'revision 26, with alternating signs',
      { isChopped: true, slices: INTERLEAVED, echoes: 2 },
      [1, 2, 3, 24, 24],
    ],
    [
      'two uneven passes of 32-bit numbers',
      {
        numberBytes: 4,
        slices: [
          [0, 0],
          [1, 0],
          [0, 1],
        ],
      },
      [1, 1, 3, 24, 24],
    ],
    ['partial Fourier and a partial echo', { extraViews: 9, early: 9 }, ONE],
    ['a rectangular field of view', { phaseFovShare: 20 / 24 }, [1, 1, 1, 20, 24]],
    ['phase oversampling', { phaseOversampling: 2 }, ONE],
    [
      'a revision with other offsets',
      { revision: 15.001, entryBytes: 44, hasImageSection: false, slices: INTERLEAVED },
      [1, 1, 3, 24, 24],
      ['ge-revision-unchecked'],
    ],
    [
      'a volume',
      { isVolume: true, slices: range(20).map((z) => [0, z]) },
      [1, 1, 20, 24, 24],
      ['ge-volume-unchecked'],
    ],
    [
      'a volume with alternating signs',
      { isVolume: true, isChopped: true, slices: range(20).map((z) => [0, z]) },
      [1, 1, 20, 24, 24],
      ['ge-volume-unchecked'],
    ],
  ])('%s', async (_, design, shape, warnings = []) => {
    const result = await opened({ 'renamed.bin': pFile(design) })
    expect(result).toMatchObject({ shape, warnings })
    expect(result.error).toBeLessThan(0.01)
  })

  it('has its slices take turns within TR, and gives a fast spin echo no times', async () => {
    const scan = await scanOf(saved({ 'P00001.7': pFile({ slices: INTERLEAVED }) }))
    expect([...scan.profiles.slice.subarray(0, 4), scan.profiles.ky[3]]).toEqual([0, 2, 1, 0, -11])
    expect(scan.repetitionS).toBeCloseTo(0.1, 9)
    const fast = await scanOf(saved({ 'P00001.7': pFile({ referenceViews: 4 }) }))
    expect(fast.repetitionS).toBeUndefined()
  })
})

describe('a GE file that cannot be read', () => {
  it.each<[Uint8Array, RegExp]>([
    [pFile({ revision: 28.002 }), /revision 28.002.*\n.*ge_to_ismrmrd/],
    [pFile({ sequence: 'epiRT' }), /EPI/],
    [pFile({ sequence: 'probe-p' }), /spectroscopy/],
    [pFile({ flags: 1024 }), /spiral/],
    [pFile({ phaseMatrix: 48 }), /accelerated/],
    [Buffer.concat([pFile(), Buffer.alloc(4800)]), /but its header describes.*arranged/],
    [Buffer.alloc(9000, 0), /does not start as a GE P-file/],
  ])('says why (%#)', (bytes, cause) =>
    expect(scanOf(saved({ 'P00001.7': bytes }))).rejects.toThrow(cause),
  )
})

it.skipIf(lacks('scipy'))('a ScanArchive is refused with the way to convert it', async () => {
  const path = saved({ 'ScanArchive_1.h5': '' })
  const script =
    "import h5py, sys; h5py.File(sys.argv[1], 'w')['Header/DownloadMetaData.xml'] = [1]"
  await runTool(pythonPath()!, ['-c', script, path])
  await expect(scanOf(path)).rejects.toThrow(/ScanArchive.*\n.*ge_to_ismrmrd/)
})
