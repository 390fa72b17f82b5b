import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createRandom } from '../../src/numerics/random.ts'
import { range } from '../../src/numerics/statistics.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { valuesIn } from '../faults/point-scan.ts'
import { relativeError } from '../numerics/direct-sums.ts'
import { checkerPath } from '../support/checkers.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { runPython } from '../support/python.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { csaHeader, dicomFile, placedAt, type Elements } from './dicom-files.ts'
import { PACKERS } from './packers.ts'
import { saved } from './philips-files.ts'
import { referenceOf } from './support.ts'
import { openScan } from '../../main/index.ts'

const read = (bytes: Uint8Array) => referenceOf(saved({ 'a.dcm': bytes }))
const valuesOf = async (path: string) => [...(await referenceOf(path)).image.values]
const SIZE = [45, 38]
const random = createRandom(1)
/** Runs of one value, and jumps over the whole range. */
const LEVELS = range(2 * 45 * 38).map((i) =>
  i % 45 < 9 ? 300 : Math.floor(32768 + random.within(32767)),
)

describe.skipIf(lacks('dcmcrle', 'dcmcjpeg', 'dcmcjpls'))('DICOM that DCMTK compressed', () => {
  const twelve = { '00280101 US': 12, '00280102 US': 11 }
  const KINDS: [Uint16Array | Int16Array, Elements][] = [
    [Uint16Array.from(LEVELS), {}],
    [Int16Array.from(LEVELS), {}],
    [Uint16Array.from(LEVELS, (level) => level >> 4), twelve],
    [Int16Array.from(LEVELS, (level) => (level >> 4) - 2048), twelve],
  ]
  const packed = async ([tool, ...flags]: string[], [pixels, more] = KINDS[0]) => {
    const path = saved({ 'a.dcm': dicomFile(SIZE, pixels, { ...more, '00280008 IS': 2 }) })
    await runTool(tool, [...flags, path, `${path}.packed`])
    return `${path}.packed`
  }

  test.each([
    'dcmcrle',
    'dcmcjpeg +e1',
    'dcmcjpeg +el +sv 6 +fs 1 -ot',
    'dcmcjpls',
    'dcmcjpls +fs 1 -ot',
  ])('with %s has the same pixels', async (command) => {
    for (const kind of KINDS)
      expect(await valuesOf(await packed(command.split(' '), kind))).toEqual([...kind[0]])
  })

  test('with loss gets a warning, or an error that says how to unpack it', async () => {
    const { notes } = await referenceOf(await packed(['dcmcjpls', '+en']))
    expect(notes.map(({ code }) => code)).toEqual(['lossy-reference'])
    await expect(referenceOf(await packed(['dcmcjpeg', '+ee']))).rejects.toThrow(
      /does not unpack.*\n.*dcmdjpeg/,
    )
  })

  test.each(['dcmcrle', 'dcmcjpeg', 'dcmcjpls'])(
    'by %s and then damaged gives an image or a clear error',
    async (tool) => {
      const bytes = readFileSync(await packed([tool]))
      await expect(read(bytes.subarray(0, -400))).rejects.toThrow(/damaged or was cut short/)
      const change = fc.tuple(fc.integer({ min: 132, max: 700 }), fc.nat(255))
      await fc.assert(
        fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 3 }), async (changes) => {
          const changed = Buffer.from(bytes)
          for (const [at, value] of changes) changed[at] = value
          await read(changed).catch((error) => expect(error).toBeInstanceOf(InputError))
        }),
        { seed: 1, numRuns: 60 },
      )
    },
  )
})

test.each(PACKERS)('%s that the test packed has the same pixels', async (_, syntax, pack) => {
  const pixels = Uint16Array.from(LEVELS.slice(0, 45 * 38), (level) => level >> 2)
  const { image } = await read(dicomFile(SIZE, [await pack(pixels, 45, 38)], {}, syntax))
  expect([...image.values]).toEqual([...pixels])
})

test.skipIf(lacks('pillow'))(
  'JPEG 2000 has the same pixels, with or without the boxes of a .jp2',
  async () => {
    const pixels = Uint16Array.from(LEVELS.slice(0, 45 * 38))
    const raw = saved({ raw: new Uint8Array(pixels.buffer) })
    const script =
      "import sys; from PIL import Image; Image.frombytes('I;16', (45, 38), open(sys.argv[1], 'rb').read()).save(sys.argv[2])"
    for (const path of [`${raw}.j2k`, `${raw}.jp2`]) {
      await runTool(checkerPath('pillow')!, ['-c', script, raw, path])
      const stream = readFileSync(path)
      const { image } = await read(
        dicomFile(SIZE, [stream.subarray(0, 500), stream.subarray(500)], {}, '4.90'),
      )
      expect([...image.values]).toEqual([...pixels])
      await expect(read(dicomFile([45, 39], [stream], {}, '4.90'))).rejects.toThrow(/do not unpack/)
    }
  },
)

describe('the pictures of a series', () => {
  const flat = (...levels: number[]) => Uint16Array.from(levels.flatMap((level) => [level, level]))
  const enhanced = (frames: [level: number, facts: Elements][]) =>
    read(
      dicomFile([2, 1], flat(...frames.map(([level]) => level)), {
        '00280008 IS': frames.length,
        '52009230 SQ': frames.map(([, facts]) => ({ '00209111 SQ': [facts] })),
      }),
    )
  /** As time and slice. Slices are numbered downwards. */
  const SHUFFLED = [
    [2, 2],
    [1, 1],
    [3, 2],
    [3, 1],
    [1, 2],
    [2, 1],
  ]
  const SORTED = [...flat(11, 12, 21, 22, 31, 32)]

  test.each(['00209128 UL', '00209153 FD'])('are sorted by %s in an enhanced file', async (tag) => {
    const { image } = await enhanced(
      SHUFFLED.map(([time, slice]) => [
        10 * time + slice,
        { ...placedAt(0, 0, -slice), [tag]: time, '00209057 UL': slice },
      ]),
    )
    expect([image.frames, [...image.values]]).toEqual([3, SORTED])
  })

  test.each(['00200100 IS', '00200012 IS', '00181060 DS'])(
    'are sorted by %s in separate files',
    async (tag) => {
      const files = SHUFFLED.map(([time, slice], n) => [
        `${n}.dcm`,
        dicomFile([2, 1], flat(10 * time + slice), {
          ...placedAt(0, 0, -slice),
          [tag]: time,
          '00200013 IS': 10 * slice + n,
        }),
      ])
      expect(await valuesOf(dirname(saved(Object.fromEntries(files))))).toEqual(SORTED)
    },
  )

  test.each<Elements>([
    { '00089208 CS': 'PHASE' },
    { '00089208 CS': 'REAL' },
    { '00089007 CS': 'ORIGINAL\\PRIMARY\\T1\\FIELD_MAP' },
    { '00089007 CS': 'DERIVED\\PRIMARY\\T1\\T2_MAP', '00089208 CS': 'MAGNITUDE' },
  ])('leave out the frames marked %j', async (mark) => {
    const place = placedAt(0, 0, 0)
    const { image } = await enhanced([
      [9, { ...place, ...mark, '00189082 FD': 0 }],
      [4, { ...place, '00089007 CS': 'ORIGINAL\\PRIMARY\\FIELD_MAP\\M', '00189082 FD': 1.5 }],
    ])
    expect([...image.values]).toEqual([4, 4])
  })
})

describe('a mosaic', () => {
  const [width, height, slices] = [4, 3, 7]
  const tiles = Uint16Array.from(range(9 * width * height), (i) => {
    const [x, y] = [i % (3 * width), Math.floor(i / (3 * width))]
    const slice = 3 * Math.floor(y / height) + Math.floor(x / width)
    return slice < slices ? 1 + (slice * height + (y % height)) * width + (x % width) : 0
  })
  const mosaic = (more: Elements) =>
    dicomFile([3 * width, 3 * height], tiles, {
      '00080008 CS': 'ORIGINAL\\PRIMARY\\M\\ND\\MOSAIC',
      '00180088 DS': 5,
      ...placedAt(-12, -9, 20),
      ...more,
    })
  const header = {
    '00290010 LO': 'SIEMENS CSA HEADER',
    '00291010 OB': csaHeader({ SliceNormalVector: [0, 0, -1], NumberOfImagesInMosaic: [slices] }),
  }
  const VOLUME = range(slices * width * height).map((i) => 1 + i)

  test('becomes its slices, in their places, with a frame for each file', async () => {
    const files = {
      a: mosaic({ ...header, '00200013 IS': 1 }),
      b: mosaic({ ...header, '00200013 IS': 2 }),
    }
    const { image, placement, notes } = await referenceOf(dirname(saved(files)))
    expect([image.matrix, [...image.values], notes]).toEqual([
      [4, 3, 7],
      [...VOLUME, ...VOLUME],
      [],
    ])
    expect([placement!.originMm, placement!.stepsMm[2]]).toEqual([
      [-4, -3, 20],
      [0, 0, -5],
    ])
  })

  test('without its private header is read with a note, or refused', async () => {
    const { image, notes } = await read(mosaic({ '00181310 US': [4, 0, 0, 3] }))
    expect([[...image.values], notes[0].code]).toEqual([VOLUME, 'mosaic-assumed'])
    await expect(read(mosaic({}))).rejects.toThrow(/mosaic, and does not say how many/)
  })
})

test("BART's images for two sets of maps count by their root sum of squares", async () => {
  const pairs = Float32Array.of(3, 0, 0, 5, 1, 0, 0, 0, 0, 4, 12, 0, 0, 0, 2, 0)
  const path = saved({
    'a.cfl': new Uint8Array(pairs.buffer),
    'a.hdr': '# Dimensions\n1 2 2 1 2\n',
  })
  expect(await valuesOf(path)).toEqual([5, 13, 1, 2])
})

test.skipIf(lacks('scipy'))('an HDF5 file that points into another names the link', async () => {
  const folder = temporaryFolder()
  await runPython(
    `
    import h5py, os
    os.chdir(args)
    values = np.arange(64).reshape(8, 8) + 1j
    with h5py.File('source.h5', 'w') as file: file['k'] = values
    with h5py.File('external.h5', 'w') as file: file['kspace'] = h5py.ExternalLink('source.h5', 'k')
    layout = h5py.VirtualLayout(values.shape, values.dtype)
    layout[:] = h5py.VirtualSource('source.h5', 'k', values.shape)
    with h5py.File('virtual.h5', 'w') as file: file.create_virtual_dataset('kspace', layout)`,
    folder,
  )
  for (const name of ['virtual.h5', 'external.h5'])
    await expect(openScan(join(folder, name))).rejects.toThrow(
      /kspace in .* is a link to \/?k in source.h5/,
    )
})

test
  .skipIf(lacks('shared'))
  .each([
    'dicom-time-order/reference.dcm',
    'dicom-field-map/IM_0027_fMAP.dcm',
    'dicom-rle/emri_small_RLE.dcm',
    'bart-two-maps/img.cfl',
  ])('%s is its expected image', async (name) => {
  const path = dataPath('../faults', name)
  expect(
    relativeError(await valuesOf(path), valuesIn(join(dirname(path), 'expected.npy'))),
  ).toBeLessThan(1e-3)
})
