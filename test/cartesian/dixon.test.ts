import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { mean, range } from '../../src/numerics/statistics.ts'
import type { Image } from '../../src/scan/image.ts'
import { npyValues, reconstructed } from '../formats/support.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { runPython } from '../support/python.ts'
import { temporaryFolder } from '../support/temporary.ts'

/** Discs of many fractions in a ring of fat, under a field of ±2 cycles over the echo spacing. */
const PHANTOM = `
  y, x = np.mgrid[-1:1:96j, -1:1:112j]
  r = np.hypot(x, y)
  fraction = np.where(r > 0.76, 0.95, 0.04)
  for n, share in enumerate([0.15, 0.3, 0.42, 0.6, 0.8, 1]):
      fraction[np.hypot(x - 0.45 * np.cos(n * np.pi / 3), y - 0.45 * np.sin(n * np.pi / 3)) < 0.15] = share
  te = np.array(args['te'])[:, None, None] / 1e3
  field = (1.3 * x + 0.9 * y * y - 0.2) / (te[1] - te[0])
  fat = sum(size * np.exp(2j * np.pi * ppm * 42.577 * args['field'] * te) for ppm, size in args['peaks'])
  echoes = (r < 0.9) * (1 - fraction + fraction * fat) * np.exp(2j * np.pi * field * te + 1j * y)
  rng = np.random.default_rng(0)
  images = np.array([echoes * np.exp(-(x - side) ** 2 / 3 + 1j * side * y) for side in (-1, 1)])
  np.save(args['stem'], images + 0.004 * (rng.normal(size=images.shape) + 1j * rng.normal(size=images.shape)))
  np.save(args['stem'] + '_truth', np.where(r < 0.88, fraction, np.nan).astype(np.float32))`

const ONE_PEAK = [[-3.4, 1]]
const SIX_PEAKS = [
  [-3.8, 0.087],
  [-3.4, 0.693],
  [-2.6, 0.128],
  [-1.94, 0.004],
  [-0.39, 0.039],
  [0.6, 0.048],
]

describe.skipIf(lacks('scipy'))('a simulated fat fraction under a field that wraps', () => {
  it.each([
    { te: [1.2, 2.0, 2.8], field: 3, peaks: ONE_PEAK },
    { te: [1.3, 2.9, 4.5], field: 1.5, peaks: SIX_PEAKS },
    { te: [1.1, 2.1, 3.1, 4.1, 5.1, 6.1], field: 3, peaks: SIX_PEAKS },
    { te: [1.2, 2.0, 3.3], field: 3, peaks: ONE_PEAK },
    { te: [1.15, 2.3], field: 3, peaks: ONE_PEAK },
    { te: [1.5, 2.5], field: 3, peaks: ONE_PEAK },
  ])('is within 0.05 at $field T with echoes at $te ms', async ({ te, field, peaks }) => {
    const stem = join(temporaryFolder(), 'echoes')
    await runPython(PHANTOM, { stem, te, field, peaks })
    const { image } = await reconstructed(`${stem}.npy`, {
      axes: ['coil', 'echo', 'y', 'x'],
      domain: 'image',
      dixon: 'fat-fraction',
      te,
      field,
    })
    const errors = npyValues(`${stem}_truth.npy`)
      .map((truth, i) => Math.abs(image.values[i] - truth))
      .filter(Number.isFinite)
    expect(errors.filter((error) => error > 0.05).length / errors.length).toBeLessThan(0.01)
  })
})

/** The mean over 3×3 pixels at each of the places. */
function around({ values, matrix: [width] }: Image, places: number[][]) {
  return places.map(([x, y]) =>
    mean(range(9).map((n) => values[(y + Math.floor(n / 3) - 1) * width + x + (n % 3) - 1])),
  )
}

describe.skipIf(lacks('shared'))('real scans show no swap', () => {
  // The places are model-labelled by anatomy: fat under the skin; heart, liver, spleen and muscle.
  it.each([
    {
      file: ['philips-dixon', 'raw_000.list'],
      facts: { te: [2.303, 4.604], field: 1.5 },
      fat: [
        [30, 22],
        [160, 24],
        [30, 80],
        [158, 88],
        [62, 110],
        [130, 110],
      ],
      water: [
        [130, 60],
        [100, 80],
        [80, 20],
        [112, 20],
        [3, 42],
        [185, 42],
      ],
    },
    {
      file: ['dixon-3echo', 'PKdata3.mat'],
      facts: {},
      fat: [
        [100, 26],
        [180, 17],
        [230, 27],
        [120, 172],
        [170, 176],
      ],
      water: [
        [140, 70],
        [210, 60],
        [245, 70],
        [190, 160],
        [50, 140],
      ],
    },
  ])('$file.0', async ({ file, facts, fat, water }) => {
    const { image } = await reconstructed(dataPath(...file), { ...facts, dixon: 'fat-fraction' })
    expect(around(image, fat).map((share) => share > 0.6)).toEqual(fat.map(() => true))
    expect(around(image, water).map((share) => share < 0.3)).toEqual(water.map(() => true))
  })

  it('asks for the echo times and the field that a .list lacks', async () => {
    await expect(
      reconstructed(dataPath('philips-dixon', 'raw_000.list'), { dixon: 'water' }),
    ).rejects.toThrow(/--te .* and --field/)
  })
})
