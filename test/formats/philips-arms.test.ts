// Philips spirals, and spokes whose order no file states, of one point at x = 3, y = −5 and z = 2.
import { expect, it } from 'vitest'
import { spokeDirections } from '../../src/numerics/spokes.ts'
import { indexOfLargest, range } from '../../src/numerics/statistics.ts'
import { labFiles, sinLines, WORD, type TestLabel } from './lab-files.ts'
import { axisAttributes, FLAT, listFiles, saved, turn, type Complex } from './philips-files.ts'
import { misfit, reconstructed } from './support.ts'

const AXIS = { bins: 16, pixels: 16, firstBin: -8 }
const signal = ([x, y, z = 0]: number[]): Complex =>
  turn(2 * Math.PI * (3 * x - 5 * y + 2 * z), Math.exp(-10 * (x * x + y * y + z * z)))
const labelsOf = (arms: Complex[][]) =>
  arms.map((samples, line): TestLabel => ({ words: { [WORD.line]: line }, channels: [samples] }))
const sinOf = (depth: number, arms: Complex[][], facts: Record<string, number>) =>
  sinLines([AXIS, AXIS, depth > 1 ? AXIS : FLAT], {
    scan_resolutions: 16,
    non_cart_min_encoding_nrs: [0, 0, 0],
    non_cart_max_encoding_nrs: [arms[0].length - 1, arms.length - 1, 0],
    ...facts,
  })

it('a spiral has its first arm in a label, and gives one image from either export', async () => {
  const [count, samples] = [4, 200]
  const arm = (n: number) =>
    range(samples).map((i) => turn(2 * Math.PI * ((3 * i) / samples - n / count), i / samples / 2))
  const arms = range(count).map((n) => arm(n).map(signal))
  const lab = labFiles(6, sinOf(1, arms, { k_space_traj_type: 2 }), [
    { control: 31, floats: arm(0).flatMap((k) => [...k, 0]) },
    ...labelsOf(arms),
  ])
  const { image } = await reconstructed(saved(lab))
  expect([image.matrix, indexOfLargest(image.values)]).toEqual([[16, 16, 1], (8 - 5) * 16 + 8 + 3])

  const ends = { kx: samples - 1, ky: count - 1 }
  const attributes = axisAttributes([AXIS, AXIS]).map((line) =>
    line.replace(/(kx|ky)_range : .*/, (_, k: keyof typeof ends) => `${k}_range : 0 ${ends[k]}`),
  )
  const rows = arms.map((samples, ky) => ({ labels: { ky }, samples }))
  const listed = await reconstructed(saved({ ...listFiles(attributes, rows), ...lab }))
  expect(listed.said).toMatch(/scan.sin lies beside it/)
  expect(misfit(listed.image.values, image.values)).toBeLessThan(1e-3)
})

it.each([
  ['golden-angle', 1, 60],
  ['halton', 16, 400],
] as const)('spokes in %s order are told by their samples', async (order, depth, count) => {
  const arms = spokeDirections(order, count, false).map((direction) =>
    range(32).map((i) => signal(direction.map((part) => part * (i / 32 - 0.5)))),
  )
  const sin = sinOf(depth, arms, { k_space_traj_type: 1, non_cart_3d: Number(depth > 1) })
  const { image, said } = await reconstructed(saved(labFiles(6, sin, labelsOf(arms))), {
    dcf: 'pipe',
  })
  expect(said).toContain(`fit --traj ${order}`)
  expect(indexOfLargest(image.values)).toBe(((depth > 1 ? 8 + 2 : 0) * 16 + 8 - 5) * 16 + 8 + 3)
})
