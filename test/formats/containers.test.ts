// One k-space in the containers that otherwise only NumPy, h5py or a real scan supply.
import { File } from 'h5wasm'
import { describe, expect, it } from 'vitest'
import { withFiles } from '../../main/files.ts'
import { describeScan } from '../../src/formats/describe.ts'
import { withInstance } from '../../src/formats/hdf5/instance.ts'
import { indexOfLargest, range } from '../../src/numerics/statistics.ts'
import { indicesOf, pointObject, saved, FLAT } from './philips-files.ts'
import { SCANS } from './specimens.ts'
import { misfit, reconstructed, scanOf, traceOf } from './support.ts'
import { spokesMat } from './twins.ts'

const [WIDTH, HEIGHT] = [16, 12]
const axes = [WIDTH, HEIGHT].map((size) => ({ bins: size, pixels: size, firstBin: -size / 2 }))
const { truth, sample } = pointObject([...axes, FLAT])
/** As [y, x] pairs. The object's own transform has Philips's sign. */
const LINES = indicesOf(axes[1]).map((ky) => indicesOf(axes[0]).map((kx) => sample([-kx, -ky, 0])))
const COLUMNS = range(WIDTH).map((x) => LINES.map((line) => line[x]))

function hdf5(shape: number[], pairs: number[][], parts: string[], mark?: string) {
  return withInstance(({ FS }) => {
    const file = new File('/written', 'w')
    const data = new Map(
      parts.map((name, i) => [name, Float32Array.from(pairs, (pair) => pair[i])]),
    )
    const dtype = parts.map((name) => [name, '<f'])
    file.create_dataset({ name: 'kspace', data, shape, dtype })
    if (mark) file.create_attribute('acquisition', mark)
    file.close()
    return FS.readFile('/written')
  })
}

/** One complex matrix of singles, with a line in each column, and the real parts first. */
function mat4(): Buffer {
  const parts = [0, 1].flatMap((part) => LINES.flat().map((pair) => pair[part]))
  const head = Uint32Array.of(10, WIDTH, HEIGHT, 1, 2)
  return Buffer.concat([
    new Uint8Array(head.buffer),
    Buffer.from('d\0'),
    new Uint8Array(Float32Array.from(parts).buffer),
  ])
}

/** ISMRMRD's messages: the header, a breathing waveform, an acquisition for each line, and the end. */
function stream(): Buffer {
  const size = `<matrixSize><x>${WIDTH}</x><y>${HEIGHT}</y><z>1</z></matrixSize>`
  const limits = `<minimum>0</minimum><maximum>${HEIGHT - 1}</maximum><center>${HEIGHT / 2}</center>`
  const xml = `<ismrmrdHeader><encoding><encodedSpace>${size}</encodedSpace><reconSpace>${size}</reconSpace>
    <encodingLimits><kspace_encoding_step_1>${limits}</kspace_encoding_step_1></encodingLimits>
    <trajectory>cartesian</trajectory></encoding>
    <sequenceParameters><TR>250</TR></sequenceParameters></ismrmrdHeader>`
  const message = (id: number, bytes: number, words: Record<number, number>, rest: ArrayBuffer) => {
    const head = Buffer.alloc(2 + bytes)
    head.writeUInt16LE(id)
    for (const [at, word] of Object.entries(words)) head.writeUInt16LE(word, 2 + Number(at))
    return Buffer.concat([head, Buffer.from(rest)])
  }
  const breaths = Uint32Array.from(range(200), (n) => 2000 + 1000 * Math.sin(n / 10))
  const waveform = message(1026, 40, { 24: 1000, 28: 200, 30: 1, 36: 2 }, breaths.buffer)
  waveform.writeFloatLE(20_000, 2 + 32)
  return Buffer.concat([
    message(3, 4, { 0: xml.length }, new TextEncoder().encode(xml).buffer),
    waveform,
    ...LINES.map((line, y) => {
      const words = { 18: 1000 + 100 * y, 34: WIDTH, 38: 1, 172: WIDTH / 2, 242: y }
      return message(1008, 340, words, Float32Array.from(line.flat()).buffer)
    }),
    message(4, 0, {}, new ArrayBuffer(0)),
  ])
}

describe('the same image comes from', () => {
  const matlab = Buffer.from('MATLAB 7.3 MAT-file'.padEnd(512))
  it.each([
    ['a plain HDF5 array', 'a.h5', () => hdf5([HEIGHT, WIDTH], LINES.flat(), ['r', 'i'])],
    [
      'MAT v7.3',
      'a.mat',
      async () =>
        Buffer.concat([matlab, await hdf5([HEIGHT, WIDTH], LINES.flat(), ['real', 'imag'])]),
    ],
    ['fastMRI', 'a.h5', () => hdf5([1, 1, WIDTH, HEIGHT], COLUMNS.flat(), ['r', 'i'], 'AXT2')],
    ['MAT v4', 'a.mat', mat4],
    ["ISMRMRD's stream", 'a.mrd', stream],
  ])('%s', async (_, name, bytes) => {
    const { image } = await reconstructed(saved({ [name]: await bytes() }))
    expect(image.matrix).toEqual([WIDTH, HEIGHT, 1])
    expect(misfit(image.values, truth)).toBeLessThan(1e-4)
  })

  it.each(['packed MAT', '.cfl'])('%s as from .npy', async (name) => {
    const [own, npy] = [name, '.npy'].map((key) => reconstructed(saved(SCANS[key])))
    expect((await own).image).toEqual((await npy).image)
  })
})

it('a stream gives its breathing waveform as a trace', async () => {
  const { trace } = await traceOf(saved({ 'a.mrd': stream() }))
  expect([trace.values.length, trace.timesS[1] - trace.timesS[0]]).toEqual([
    200,
    expect.closeTo(0.02, 6),
  ])
  expect(indexOfLargest(trace.values.slice(0, 60))).toBe(16)
})

describe('spokes in a MAT file', () => {
  const SPOT = (16 - 3) * 32 + 16 + 5

  it('are described without their order, and asked for it', async () => {
    const path = spokesMat()
    expect(await withFiles((files) => describeScan(path, files))).toMatchObject({
      samples: 64,
      profiles: 60,
      coils: 1,
    })
    await expect(scanOf(path)).rejects.toThrow(/--traj golden-angle/)
    const { image } = await reconstructed(path, { traj: 'golden-angle', matrix: [32] })
    expect(indexOfLargest(image.values)).toBe(SPOT)
  })

  it('in cycles per metre are asked for their unit', async () => {
    const path = spokesMat(32 / 0.2)
    await expect(scanOf(path)).rejects.toThrow(/--traj-unit/)
    const { image } = await reconstructed(path, { trajUnit: 'metre', fov: [200] })
    expect([image.matrix, indexOfLargest(image.values)]).toEqual([[32, 32, 1], SPOT])
  })

  it.each(['voronoi', 'pipe'] as const)(
    "give with %s the image of the file's weights",
    async (dcf) => {
      const imageOf = async (dcf: 'file' | 'voronoi' | 'pipe') =>
        (await reconstructed(spokesMat(1), { dcf, matrix: [32] })).image.values
      expect(misfit(await imageOf(dcf), await imageOf('file'))).toBeLessThan(0.02)
    },
  )
})
