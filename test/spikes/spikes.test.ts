import { readFileSync, writeFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { withFiles } from '../../main/files.ts'
import { methodsText } from '../../src/export/methods/paragraph.ts'
import { nrmse } from '../../src/measure/errors.ts'
import { createRandom } from '../../src/numerics/random.ts'
import { range } from '../../src/numerics/statistics.ts'
import { findSpikes } from '../../src/motion/spikes/find.ts'
import { withPatches } from '../../src/motion/spikes/patches.ts'
import { processScan } from '../../src/pipeline/process.ts'
import { parseRecipe, type RecipeInput } from '../../src/pipeline/recipe.ts'
import { readProfiles, sampleReader } from '../../src/scan/samples.ts'
import type { Scan } from '../../src/scan/scan.ts'
import type { HeadOptions } from '../../src/simulate/head/settings.ts'
import { simulateHead } from '../../src/simulate/head/simulate.ts'
import { inlineRunner, type Runner } from '../../src/work/task.ts'
import { axisAttributes, FLAT, listFiles, saved, type Complex } from '../formats/philips-files.ts'
import { scanOf } from '../formats/support.ts'
import { dataPath, lacks } from '../support/environment.ts'

const run = <Value>(work: (runner: Runner) => Promise<Value> | Value) =>
  withFiles(async (files) => work(inlineRunner({ files, progress: () => undefined })))
const made = (scan: Scan, input: RecipeInput = {}) =>
  run((runner) => processScan({ scan, recipe: parseRecipe(input), runner }))
const found = (scan: Scan) => run((runner) => findSpikes(scan, runner))
const head = (options: HeadOptions): Scan =>
  simulateHead({ matrix: [64], coils: 4, motion: 'still', ...options }).scan

/** Each place is a profile, a sample and a length. `size` is over the highest sample. */
function withSpikes(scan: Scan, size: number, places: number[][]): Scan {
  if (scan.storage.kind !== 'memory') throw new Error('The samples are in a file.')
  const values = scan.storage.values.slice()
  const height = size * values.reduce((most, value) => Math.max(most, Math.abs(value)))
  const random = createRandom(1)
  for (const [profile, sample, length] of places)
    for (const coil of range(scan.coils))
      for (const n of range(length)) {
        const at = 2 * ((coil * scan.profiles.count + profile) * scan.samples + sample + n)
        const angle = 2 * Math.PI * random.uniform()
        values[at] += height * Math.cos(angle)
        values[at + 1] += height * Math.sin(angle)
      }
  return { ...scan, storage: { kind: 'memory', values } }
}

async function shareLeft(clean: Scan, spoiled: Scan): Promise<number> {
  const mended = withPatches(spoiled, (await found(spoiled)).patches)
  const [truth, before, after] = await Promise.all([clean, spoiled, mended].map((s) => made(s)))
  return (
    nrmse(after.image.values, truth.image.values) / nrmse(before.image.values, truth.image.values)
  )
}

const PLACES = [
  [5, 9, 1],
  [20, 50, 3],
  [41, 40, 2],
]

describe('spikes', () => {
  it.each<HeadOptions>([{}, { coils: 1 }, { motion: 'random' }, { trajectory: 'radial' }])(
    'are mended, and none is made up, in a head with %j',
    async (options) => {
      const scan = head(options)
      expect((await found(scan)).patches).toEqual([])
      expect(await shareLeft(scan, withSpikes(scan, 0.5, PLACES))).toBeLessThan(0.1)
    },
  )

  it('are not seen in a noise-free scan', async () => {
    expect((await found(head({ snr: 1e9 }))).patches).toEqual([])
  })

  it('are left, with a note, where the noise hides their stripes', async () => {
    const { patches, notes } = await found(
      withSpikes(head({ snr: 1, matrix: [128] }), 0.45, [[5, 9, 1]]),
    )
    expect([patches, notes.map(({ code }) => code)]).toEqual([[], ['spikes-faint']])
  })

  it('are mended by auto, told of, recorded and replayed', async () => {
    const scan = withSpikes(head({ matrix: [48] }), 1, [[5, 9, 2]])
    const first = await made(scan, { motion: 'auto' })
    const told = first.notes.find(({ code }) => code === 'spikes-mended')
    expect(told?.values).toMatchObject({ spikes: 1, profiles: [5], samples: [9] })
    const recipe = parseRecipe({ motion: 'auto' })
    expect(methodsText({ ...first, scan, recipe }, '1')).toMatch(/1 spike in k-space \(2 samples\)/)
    const settled = JSON.parse(JSON.stringify({ ...first.settled, for: '' }))
    const again = await made(scan, { motion: 'auto', settled })
    expect(again.image.values).toEqual(first.image.values)
    expect(again.settled).toEqual(first.settled)
    const unsought = await made(scan, { motion: 'auto', search: false })
    expect(nrmse(unsought.image.values, first.image.values)).toBeGreaterThan(0.2)
  })

  it('are mended where the samples stay in their file', async () => {
    const source = head({ matrix: [48] })
    const axis = { bins: 48, pixels: 48, firstBin: -24 }
    const rows = await run(({ files }) =>
      range(48).flatMap((p) =>
        range(4).map((chan) => {
          const row = readProfiles(source, sampleReader(source, files), [p], chan)
          const samples = range(48).map((n): Complex => [row[2 * n], row[2 * n + 1]])
          return { labels: { ky: source.profiles.ky[p], chan }, samples }
        }),
      ),
    )
    const path = saved(listFiles(axisAttributes([axis, axis, FLAT]), rows))
    const clean = await scanOf(path)
    const [copy, data] = [saved(listFiles(axisAttributes([axis, axis, FLAT]), rows)), /list$/]
    const bytes = readFileSync(copy.replace(data, 'data'))
    bytes.writeFloatLE(
      Math.max(...rows.flatMap(({ samples }) => samples.flat())),
      8 * (48 * 21 + 7),
    )
    writeFileSync(copy.replace(data, 'data'), bytes)
    expect(await shareLeft(clean, await scanOf(copy))).toBeLessThan(0.1)
  })

  it('of another scan are refused', () => {
    const patch = { profile: 0, sample: 0, values: [0, 0] }
    expect(() => withPatches(head({ matrix: [16] }), [patch])).toThrow(/do not fit/)
  })
})

describe.for([
  {
    name: 'real',
    skipped: lacks('shared'),
    open: () => scanOf(dataPath('brain-16ch-v73', 'raw_data.mat')),
  },
  { name: 'simulated', skipped: false, open: () => head({ matrix: [96], order: 'linear' }) },
])('spikes in a $name brain', ({ skipped, open }) => {
  it.skipIf(skipped).each([0.1, 3])(
    'are mended at %d times the peak, also beside the centre',
    async (size) => {
      const scan = await open()
      const places = [
        [12, 70, 1],
        [50, 45, 1],
        [71, 30, 3],
      ]
      expect((await found(scan)).patches).toEqual([])
      expect(await shareLeft(scan, withSpikes(scan, size, places))).toBeLessThan(0.1)
    },
  )
})
