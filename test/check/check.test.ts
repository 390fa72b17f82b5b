import { describe, expect, test } from 'vitest'
import {
  compare,
  reconstruct,
  scanFromArrays,
  simulate,
  type Scan,
  type ScanValues,
} from '../../main/index.ts'
import { createRandom } from '../../src/numerics/random.ts'
import { range } from '../../src/numerics/statistics.ts'
import { axisAttributes, indicesOf, listFiles, saved } from '../formats/philips-files.ts'
import { dataPath, lacks } from '../support/environment.ts'

const N = 48
const CODES = [
  'image-in-corners',
  'lines-unsorted',
  'undersampled',
  'weights-misfit',
  'off-resonance',
]
const STEPS = range(N).map((n) => n - N / 2)

/** As brightness, centre and half-widths, in fields of view. */
type Box = [level: number, x: number, y: number, halfX: number, halfY: number]
const BODY: Box[] = [
  [1, 0.02, -0.03, 0.27, 0.31],
  [0.8, 0.1, 0.08, 0.06, 0.04],
  [-0.6, -0.12, -0.1, 0.05, 0.09],
]
const TALL: Box[] = [[1, 0, 0, 0.3, 0.5], ...BODY.slice(1)]
const TWO_LEGS: Box[] = [
  [1, -0.33, 0, 0.2, 0.25],
  [1, 0.33, 0, 0.2, 0.22],
]

const sinc = (x: number) => (x === 0 ? 1 : Math.sin(x) / x)

/** The boxes' exact spectrum, with k in cycles per field of view. */
function sampleOf(boxes: Box[], kx: number, ky: number, phaseRad = 0): [number, number] {
  const sum: [number, number] = [0, 0]
  for (const [level, x, y, halfX, halfY] of boxes) {
    const size =
      level * halfX * halfY * sinc(2 * Math.PI * kx * halfX) * sinc(2 * Math.PI * ky * halfY)
    const angle = phaseRad - 2 * Math.PI * (kx * x + ky * y)
    sum[0] += size * Math.cos(angle)
    sum[1] += size * Math.sin(angle)
  }
  return sum
}

function grid(
  sample: (kx: number, ky: number) => number[],
  lines = STEPS,
  axes: ScanValues['axes'] = ['y', 'x'],
) {
  const random = createRandom(1)
  const samples = lines.flatMap((ky) => STEPS.flatMap((kx) => sample(kx, ky)))
  return scanFromArrays({
    samples: samples.map((value) => value + 1e-5 * random.normal()),
    shape: [N, N],
    axes,
  })
}

/** A spiral of `arms` at Nyquist, of which every `skip`th is taken, and weights that are a power of the true ones. */
function spiral({ arms = 6, skip = 1, cycles = 0, power = 1, inwards = false } = {}) {
  const length = 500
  const points = range(arms / skip).flatMap((arm) =>
    range(length).map((n) => {
      const share = (inwards ? length - 1 - n : n) / length
      const angle = 2 * Math.PI * ((share * N) / 2 / arms + (arm * skip) / arms)
      return {
        share,
        n,
        k: [Math.cos(angle), Math.sin(angle)].map((part) => (part * share * N) / 2),
      }
    }),
  )
  return scanFromArrays({
    samples: points.flatMap(({ k, n }) =>
      sampleOf(BODY, k[0], k[1], (2 * Math.PI * cycles * n) / length),
    ),
    shape: [arms / skip, length],
    axes: ['shot', 'sample'],
    trajectory: {
      shape: [arms / skip, length, 2],
      values: Float64Array.from(
        points.flatMap(({ k }) => k),
        (k) => k / N,
      ),
    },
    weights: {
      shape: [arms / skip, length],
      values: Float32Array.from(points, ({ share }) => share ** power),
    },
    matrix: [N],
  })
}

async function checked(scan: Scan | string, options = {}) {
  const result = await reconstruct(scan, options, { threads: 1 })
  const found = result.notes.filter(({ code }) => CODES.includes(code))
  const remedy = found.at(0)?.remedies?.find((offered) => offered.kind === 'change')
  return { result, codes: found.map(({ code }) => code), changes: remedy?.changes }
}

describe('a wrong picture gets a warning, whose remedy makes it right', () => {
  test.each([
    ['weights-misfit', { power: 0.5 }],
    ['weights-misfit', { power: 2 }],
    ['off-resonance', { cycles: 8 }],
    ['off-resonance', { cycles: -5, inwards: true }],
  ])('%s, for a spiral with %j', async (code, fault) => {
    const right = (await checked(spiral())).result
    const { codes, changes, result } = await checked(spiral(fault))
    expect(codes).toEqual([code])
    const mended = await checked(spiral(fault), changes)
    expect(mended.codes).toEqual([])
    const [before, after] = [result, mended.result].map(
      (image) => compare(image, right, { fitScale: true }).nrmse,
    )
    expect(after).toBeLessThan(before / 2)
  })

  test.each([[BODY], [TALL]])(
    "image-in-corners, in a scanner's file and in an array",
    async (boxes) => {
      const axes = [N, N].map((size) => ({ bins: size, pixels: size, firstBin: -size / 2 }))
      const [right, wrong] = [0, Math.PI].map((stepRad) => {
        const rows = indicesOf(axes[1]).map((ky) => ({
          labels: { ky },
          samples: indicesOf(axes[0]).map((kx) => sampleOf(boxes, kx, ky, stepRad * (kx + ky))),
        }))
        const values = Float32Array.from(rows.flatMap(({ samples }) => samples.flat()))
        const array = {
          'a.cfl': new Uint8Array(values.buffer),
          'a.hdr': `# Dimensions\n${N} ${N}\n`,
        }
        return [saved(listFiles(axisAttributes(axes), rows)), saved(array)]
      })
      for (const [n, path] of wrong.entries()) {
        const { codes, changes } = await checked(path)
        expect(codes).toEqual(['image-in-corners'])
        const mended = await checked(path, changes)
        expect(mended.codes).toEqual([])
        expect(compare(mended.result, (await checked(right[n])).result).nrmse).toBeLessThan(1e-4)
      }
    },
  )
})

test.each([2, 3])('a spiral that is undersampled %i-fold says so', async (skip) => {
  const { result, codes } = await checked(spiral({ skip }))
  expect(codes).toEqual(['undersampled'])
  expect(result.notes.at(-1)!.values!.gapCells).toBeCloseTo(skip, 0)
})

test.each([2, 3, 4, 8, 12])(
  'lines that are stored in %i echo trains do not seem sorted',
  async (shots) => {
    const taken = range(shots).flatMap((shot) => STEPS.filter((_, n) => n % shots === shot))
    for (const axes of [
      ['y', 'x'],
      ['x', 'y'],
    ] as const)
      expect(
        (await checked(grid((kx, ky) => sampleOf(BODY, kx, ky), taken, [...axes]))).codes,
      ).toEqual(['lines-unsorted'])
  },
)

describe('nothing is said', () => {
  const tagged = (kx: number, ky: number) =>
    [0, 1].map((part) =>
      [-12, 0, 0, 12].reduce((sum, step) => sum + sampleOf(BODY, kx, ky + step)[part], 0),
    )
  test.each([
    ['an object that fills an axis', () => grid((kx, ky) => sampleOf(TALL, kx, ky))],
    ['two legs that fold over', () => grid((kx, ky) => sampleOf(TWO_LEGS, kx, ky))],
    ['tags', () => grid(tagged)],
    ['noise', () => grid(() => [0, 0])],
    [
      'spikes',
      () => grid((kx, ky) => (ky % 5 === 0 && kx === 2 ? [1, 0] : sampleOf(BODY, kx, ky))),
    ],
    ['a spiral', () => spiral()],
    ['a spiral that is a little off resonance', () => spiral({ cycles: 1 })],
  ])('of %s', async (_, make) => {
    expect((await checked(make())).codes).toEqual([])
  })

  test.each([
    ['head', { matrix: [64], coils: 2, shots: 4, t2: 40, throughSlice: [1, 2] }],
    ['head', { matrix: [48], coils: 2, trajectory: 'radial', spokes: 24, shift: 20 }],
    ['vds', { matrix: 64, interleaves: 6, shift: 12, rotation: 30 }],
    ['breath-hold', { matrix: [32, 24, 16], coils: 2, motion: 'cough' }],
  ] as const)('of a moving %s with %j', async (name, settings) => {
    expect(
      (await checked((await simulate(name, settings as object, { threads: 1 })).scan)).codes,
    ).toEqual([])
  })
})

test.skipIf(lacks('shared')).each<[string, string[], object?]>([
  ['../faults/corner-shepp/slph_cart_ksp.npy', ['image-in-corners']],
  ['../faults/tse-unsorted/scan.h5', ['lines-unsorted']],
  ['../faults/root-weights/scan.mat', ['weights-misfit']],
  ['../faults/undersampled-spiral/scan.mat', ['undersampled'], { trajUnit: 'fov' }],
  ['philips-spiral2d/spiral.lab', ['off-resonance']],
  ['brain-npz/brain_8ch.npz', []],
  ['vd-spiral-phantom/spiralexampledata.mat', []],
  ['perfusion-radial/test_grog_data_4D.mat', []],
])('%s gets %j', async (name, codes, options = {}) => {
  expect((await checked(dataPath(name), options)).codes).toEqual(codes)
})
