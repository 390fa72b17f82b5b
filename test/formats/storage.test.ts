import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { assembleScan } from '../../src/formats/core/assemble.ts'
import type { Header } from '../../src/formats/core/header.ts'
import type { DecodedSamples, SamplesInFile } from '../../src/formats/core/raw-scan.ts'
import { KIND, RecordList, type RecordLabels } from '../../src/formats/core/records.ts'
import { arranged } from '../../src/formats/order/arrange.ts'
import { listFormats } from '../../src/formats/table.ts'
import { createRandom } from '../../src/numerics/random.ts'
import { range } from '../../src/numerics/statistics.ts'
import type { ByteSource, Files } from '../../src/scan/files.ts'
import { readProfiles, sampleReader } from '../../src/scan/samples.ts'
import type { Scan } from '../../src/scan/scan.ts'
import { ROOT } from '../support/environment.ts'

/** The bytes lie at this offset of a file that is otherwise never read. */
const FAR = 5 * 2 ** 30

async function assembled(
  bytes: Uint8Array,
  records: Partial<RecordLabels>[],
  more: {
    header?: Partial<Header>
    stored?: Omit<SamplesInFile, 'source' | 'kind'> | DecodedSamples
  },
) {
  const source: ByteSource = {
    ...{ path: 'a', name: 'a', size: FAR + bytes.length },
    readInto: (target, at) => target.set(bytes.subarray(at - FAR, at - FAR + target.length)),
  }
  const files: Files = { open: () => source, exists: () => true, siblings: () => [] }
  const list = new RecordList('a')
  for (const record of records) list.add({ ...record, offset: FAR + record.offset! })
  const scan = await assembleScan(
    {
      ...{ name: 'a', path: 'a', format: 'test', notes: [], records: list.finish() },
      header: { spaces: [], path: 'cartesian', ...more.header },
      samples: { kind: 'file', source, ...more.stored },
    },
    files,
    {},
  )
  const coilOf = (coil: number, own: Scan = scan) =>
    Array.from(
      readProfiles(own, sampleReader(own, files), range(own.profiles.count), coil),
      (value) => value * own.scale + 0,
    )
  return { scan, coilOf }
}

describe('samples that stay in their file', () => {
  const TYPES = { float32: 'Float32', float64: 'Float64', int16: 'Int16', int32: 'Int32' } as const
  const formats = Object.keys(TYPES).flatMap((type) =>
    [false, true].map((bigEndian) => ({ type: type as keyof typeof TYPES, bigEndian })),
  )

  it.each(formats)('are read as $type, big-endian $bigEndian, past 4 GiB', async (numbers) => {
    const width = Number(numbers.type.slice(-2)) / 8
    const coilStride = 6 * width + 10
    const view = new DataView(new ArrayBuffer(4 * coilStride))
    for (const vector of range(4))
      for (const i of range(6))
        view[`set${TYPES[numbers.type]}`](
          vector * coilStride + width * i,
          -100 * vector - i,
          !numbers.bigEndian,
        )
    const records = range(2).map((line) => ({
      ...{ line, samples: 3, coils: 2, reversed: line },
      ...{ offset: 2 * line * coilStride, coilStride },
    }))
    const stored = { numbers, coilFactors: [1, 0, -2, 0] }
    const { scan, coilOf } = await assembled(new Uint8Array(view.buffer), records, { stored })
    expect(scan.storage.kind).toBe('file')
    expect(coilOf(1)).toEqual([200, 202, 204, 206, 208, 210, 608, 610, 604, 606, 600, 602])
  })

  const ramps = { rampUp: 10, flatTop: 20, rampDown: 10, delay: 2, duration: 36 }

  it.each([ramps, undefined])('give the EPI that memory gives, in any order', async (sampling) => {
    const random = createRandom(1)
    const values = new Float32Array(2 * 24 * 2 * 22).map(() => random.uniform() - 0.5)
    const records = range(22).map((r) => ({
      ...{ kind: r % 11 < 3 ? KIND.phaseCorrection : KIND.image, line: (r % 11) - 3 },
      ...{ slice: Math.floor(r / 11), reversed: r % 2, samples: 24, coils: 2, offset: 384 * r },
      ...{ offCentre: 0.3, phaseRad: r, phaseStepRad: 0.2, centreLine: 4 },
    }))
    const decoded: DecodedSamples = {
      kind: 'decoded',
      read: (r, coil) => values.subarray(96 * r + 48 * coil).subarray(0, 48),
    }
    const header = { epi: { sampling } }
    const [kept, streamed] = await Promise.all(
      [decoded, undefined].map((stored) =>
        assembled(new Uint8Array(values.buffer), records, { header, stored }),
      ),
    )
    expect([kept, streamed].map(({ scan }) => scan.storage.kind)).toEqual(['memory', 'file'])
    const [a, b] = [kept, streamed].map(({ scan, coilOf }) =>
      coilOf(1, arranged(scan, { order: 'centric' })),
    )
    expect(Math.max(...a.map((value, i) => Math.abs(value - b[i])))).toBeLessThan(1e-4)
    expect(Math.max(...a)).toBeGreaterThan(0.1)
  })
})

it('has the table of formats in the manual, which "npm test -- storage -u" renews', async () => {
  const path = join(ROOT, 'docs/formats.md')
  const list = listFormats().map((format) => `- ${format}\n`)
  const manual = readFileSync(path, 'utf8').replace(
    /(?<=These open as scans:\n\n)(- .*\n)+/,
    list.join(''),
  )
  expect(manual).toContain(list[0])
  await expect(manual).toMatchFileSnapshot(path)
})
