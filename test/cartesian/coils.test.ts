import { describe, expect, it } from 'vitest'
import { nrmse } from '../../src/measure/errors.ts'
import { magnitude } from '../../src/numerics/complex.ts'
import { createRandom } from '../../src/numerics/random.ts'
import { mean, range, sum } from '../../src/numerics/statistics.ts'
import { reconstructed } from '../formats/support.ts'
import { headList } from '../formats/twins.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { imageOf, memoryScan } from './scans.ts'

const SIZE = 32
const PIXELS = SIZE * SIZE

/** Coils that see an even object with these gains, over noise of this deviation in each pixel. */
function evenScan(gains: number[], deviation = 0) {
  const random = createRandom(1)
  const kspace = gains.map((gain) => {
    const values = new Float32Array(2 * PIXELS).map(() => deviation * SIZE * random.normal())
    values[2 * (SIZE + 1) * (SIZE / 2)] += gain * PIXELS
    return [values]
  })
  return memoryScan([SIZE, SIZE, 1], kspace)
}

describe('coil combination', () => {
  it('follows the formula of each method', async () => {
    const scan = evenScan([3, 4])
    expect(mean(await imageOf(scan))).toBeCloseTo(5, 4)
    expect(mean(await imageOf(scan, { combine: 'mean' }))).toBeCloseTo(3.5, 4)
    expect(mean(await imageOf(scan, { combine: 'adaptive' }))).toBeCloseTo(5, 4)
    expect(mean(await imageOf(scan, { excludeCoils: [0] }))).toBeCloseTo(4, 4)
    // The errors are 2 and 1, so the weights are as 1 to 4, and average 1.
    expect(mean(await imageOf(scan, { combine: 'error-weighted' }))).toBeCloseTo(
      Math.sqrt(0.4 * 9 + 1.6 * 16),
      4,
    )
  })

  it('takes error weights from a still scan', async () => {
    const image = await imageOf(evenScan([3, 4]), { combine: 'error-weighted' }, evenScan([4, 3]))
    expect(mean(image)).toBeCloseTo(Math.sqrt(1.6 * 9 + 0.4 * 16), 4)
    await expect(
      imageOf(evenScan([3, 4]), { combine: 'error-weighted' }, evenScan([1])),
    ).rejects.toThrow(/same coils/)
  })

  it('is less biased by noise when adaptive', async () => {
    const scan = evenScan(
      range(16).map(() => 0.25),
      0.25,
    )
    expect(mean(await imageOf(scan))).toBeGreaterThan(1.6)
    expect(mean(await imageOf(scan, { combine: 'adaptive' }))).toBeLessThan(1.15)
  })

  it('refuses coils and noise profiles that are not there', async () => {
    await expect(imageOf(evenScan([1, 1]), { excludeCoils: [2] })).rejects.toThrow(/has 2 coils/)
    await expect(imageOf(evenScan([1, 1]), { whiten: true })).rejects.toThrow(/no noise profiles/)
  })
})

it('whitening leaves the noise of the coils equal and uncorrelated', async () => {
  const random = createRandom(2)
  const correlated = (length: number) => {
    const first = new Float32Array(length).map(() => random.normal())
    return [
      first,
      first.map((_, i) => 3 * (i % 2 ? first[i - 1] : -first[i + 1]) + random.normal()),
    ]
  }
  const scan = {
    ...memoryScan(
      [SIZE, SIZE, 1],
      correlated(2 * PIXELS).map((coil) => [coil]),
    ),
    noise: correlated(40000),
  }
  const both = await imageOf(scan, { whiten: true, combine: 'none' })
  const [a, b] = [both.subarray(0, 2 * PIXELS), both.subarray(2 * PIXELS)]
  const power = (image: Float32Array) => sum(image.map((value) => value * value))
  const crossed = sum(range(PIXELS).map((i) => a[2 * i] * b[2 * i + 1] - a[2 * i + 1] * b[2 * i]))
  expect(power(a) / power(b)).toBeCloseTo(1, 0)
  expect(Math.abs(crossed) / power(a)).toBeLessThan(0.1)
})

describe.for([
  {
    name: 'real',
    skipped: lacks('shared'),
    pathOf: () => dataPath('philips-dixon', 'raw_000.list'),
  },
  { name: 'generated', skipped: false, pathOf: () => headList({ matrix: [32] }, [1, 0.5]).path },
])('the quick sum over a $name file', ({ skipped, pathOf }) => {
  it.skipIf(skipped)('agrees with its whitened coils one by one', async () => {
    const path = pathOf()
    const recipe = { whiten: true, excludeCoils: [1] }
    const coils = magnitude(
      (await reconstructed(path, { ...recipe, combine: 'none' })).image.values,
    )
    const { values } = (await reconstructed(path, recipe)).image
    const summed = values.map((_, i) =>
      Math.hypot(...range(3).map((coil) => coils[coil * values.length + i])),
    )
    expect(nrmse(values, summed)).toBeLessThan(1e-5)
    expect(
      nrmse(values, (await reconstructed(path, { excludeCoils: [1] })).image.values),
    ).toBeGreaterThan(0.01)
  })
})
