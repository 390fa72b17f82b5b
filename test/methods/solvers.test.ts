// In each case Aᴴy is far from the object, so a solver that returns it, or its input, fails.
import { describe, expect, test } from 'vitest'
import {
  compare,
  reconstruct,
  scanFromArrays,
  type ReconstructOptions,
  type Scan,
} from '../../main/index.ts'
import { directForward, randomComplex, randomPoints } from '../numerics/direct-sums.ts'
import {
  blobs,
  blocks,
  cartesianScan,
  complexOf,
  gridPoints,
  HEIGHT,
  MATRIX,
  pixelsOf,
  smoothPhase,
  weighted,
  WIDTH,
} from './truths.ts'

const sharp = complexOf(blocks, smoothPhase)
const soft = complexOf(blobs, smoothPhase)

/** Of the method, and of the direct image of the same samples. */
async function errorsOf(scan: Scan, truth: number[], options: ReconstructOptions) {
  const direct = { ...options, method: 'direct', fill: 'zero' } as const
  const [solved, plain] = [await reconstruct(scan, options), await reconstruct(scan, direct)]
  return { solved: compare(solved, truth).nrmse, direct: compare(plain, truth).nrmse }
}

describe('least squares finds the object', () => {
  const EXACT = { method: 'cg', lambda: 0, iterations: 40 } as const

  test('from Cartesian lines of uneven weight', async () => {
    const motion = weighted((line) => [1, 0.3, 0.6][line % 3])
    const errors = await errorsOf(cartesianScan([sharp]), pixelsOf(blocks), { ...EXACT, motion })
    expect(errors.direct).toBeGreaterThan(0.2)
    expect(errors.solved).toBeLessThan(1e-3)
  })

  test('from Cartesian lines that a turn took off their grid', async () => {
    const turnsRad = [0, 0.12]
    const scan = cartesianScan(
      [soft],
      gridPoints((line) => turnsRad[line % 2]),
    )
    const motion = {
      stateOf: Array.from({ length: HEIGHT }, (_, line) => line % 2),
      states: turnsRad.map((turn) => ({ turnsRad: [0, 0, turn] as [number, number, number] })),
    }
    const errors = await errorsOf(scan, pixelsOf(blobs), { ...EXACT, motion })
    expect(errors.direct).toBeGreaterThan(0.1)
    expect(errors.solved).toBeLessThan(0.02)
  })

  test('from scattered samples without density weights', async () => {
    const k = randomPoints(4000, 2, 1)
    const scan = scanFromArrays({
      samples: directForward(k, MATRIX, sharp),
      shape: [40, 100],
      axes: ['shot', 'sample'],
      trajectory: { values: k.coordinates, shape: [40, 100, 2] },
      trajUnit: 'pixel',
      matrix: MATRIX,
    })
    const errors = await errorsOf(scan, pixelsOf(blocks), { ...EXACT, dcf: 'none' })
    expect(errors.direct).toBeGreaterThan(0.2)
    expect(errors.solved).toBeLessThan(0.01)
  })

  test('from every other line, under known coils', async () => {
    // The squares of the two sensitivities add up to 1.
    const coils = [Math.cos, Math.sin].map((wave) => (_: number, y: number) => wave(0.8 + y / 21))
    const scan = cartesianScan(
      coils.map((coil) => complexOf((x, y) => coil(x, y) * blocks(x, y), smoothPhase)),
    )
    const errors = await errorsOf(scan, pixelsOf(blocks), {
      ...EXACT,
      method: 'sense',
      motion: weighted((line) => 1 - (line % 2)),
      maps: { values: coils.map((coil) => complexOf(coil, () => 0)), shape: [2, HEIGHT, WIDTH] },
    })
    expect(errors.direct).toBeGreaterThan(0.2)
    expect(errors.solved).toBeLessThan(1e-3)
  })
})

describe('total variation restores a piecewise constant object from Cartesian lines', () => {
  const missing = [1, 2, 5, 7, 8, 11, 13, 20, 22, 23, 26, 29, 30]
  const motion = weighted((line) => Number(!missing.includes(line)))
  const object = complexOf(blocks, () => 0.7)

  test('of which some are missing, with a given weight', async () => {
    const options = { method: 'tv', motion, lambda: 0.003, iterations: 200 } as const
    const errors = await errorsOf(cartesianScan([object]), pixelsOf(blocks), options)
    expect(errors.solved).toBeLessThan(0.1 * errors.direct)
  })

  test('that are noisy, with a weight of its own', async () => {
    const noise = randomComplex(WIDTH * HEIGHT, 1)
    const scan = cartesianScan([object.map((value, i) => value + 0.1 * noise[i])])
    const errors = await errorsOf(scan, pixelsOf(blocks), { method: 'tv' })
    expect(errors.solved).toBeLessThan(0.5 * errors.direct)
  })
})

test.each(['homodyne', 'conjugate', 'pocs'] as const)(
  '%s restores the lines that a partial Fourier scan lacks',
  async (fill) => {
    const motion = weighted((line) => Number(line <= HEIGHT / 2 + 4))
    const errors = await errorsOf(cartesianScan([sharp]), pixelsOf(blocks), { motion, fill })
    expect(errors.solved).toBeLessThan(0.4 * errors.direct)
  },
)
