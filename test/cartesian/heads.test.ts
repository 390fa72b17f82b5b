// The Cartesian methods on simulated scans, for a machine without the real ones, NumPy or BART.
import { describe, expect, it } from 'vitest'
import { nrmse } from '../../src/measure/errors.ts'
import { range } from '../../src/numerics/statistics.ts'
import type { RecipeInput } from '../../src/pipeline/recipe.ts'
import type { HeadOptions } from '../../src/simulate/head/settings.ts'
import { simulateHead } from '../../src/simulate/head/simulate.ts'
import { reconstructed } from '../formats/support.ts'
import { headList } from '../formats/twins.ts'
import { imageOf } from './scans.ts'

function errorsOf(options: HeadOptions) {
  const { scan, truth } = simulateHead({ matrix: [48], motion: 'still', snr: 200, ...options })
  return async (recipe: RecipeInput) => nrmse(await imageOf(scan, recipe), truth.values)
}

describe('every second line of a head', () => {
  const half = { acceleration: 2, calibrationLines: 16 }

  it.each(['grappa', 'sense', undefined] as const)('is unfolded: %s', async (method) => {
    const error = errorsOf(half)
    expect(await error({ method })).toBeLessThan((await error({ method: 'direct' })) / 4)
  })

  it('is unfolded by SENSE where the head is wider than the field of view', async () => {
    const wide = { matrix: [48], motion: 'still', snr: 200, fov: [240, 170] } as HeadOptions
    const full = await imageOf(simulateHead(wide).scan)
    const { scan } = simulateHead({ ...wide, ...half })
    expect(nrmse(await imageOf(scan, { method: 'sense' }), full)).toBeLessThan(0.08)
  })
})

describe('masked lines', () => {
  const maskIntervals = [9, 30, 38].map((first): [number, number] => [first - 0.5, first + 1.5])
  const mask: RecipeInput = { motion: 'mask', tr: 1000, maskIntervals }

  it('are restored by --fill parallel', async () => {
    const { path, planes } = headList({ matrix: [48], coils: 8, snr: 200 })
    const error = async (recipe: RecipeInput) =>
      nrmse((await reconstructed(path, recipe)).image.values, Float32Array.from(planes[0]))
    expect(await error({ ...mask, fill: 'parallel' })).toBeLessThan((await error(mask)) / 4)
  })

  it('are not made worse by POCS where the phase is too rough for it', async () => {
    const { scan } = simulateHead({ matrix: [48], motion: 'still', order: 'linear', coils: 2 })
    // A copy of k-space far along the readout ripples the phase from pixel to pixel.
    const { values } = scan.storage
    const rough = values.map((value, i) => (value + (values[i - 2 * (48 * 13 + 15)] ?? 0)) / 2)
    const own = { ...scan, timesS: Float64Array.from(range(48)) }
    own.storage = { ...scan.storage, values: rough }
    const [{ tr: _, ...timed }, full] = [mask, await imageOf(own)]
    expect(nrmse(await imageOf(own, { ...timed, fill: 'pocs' }), full)).toBeLessThan(
      1.02 * nrmse(await imageOf(own, timed), full),
    )
  })
})

it('Dixon asks for the echo times and the field that a .list lacks', async () => {
  const { path } = headList({ matrix: [16] }, [1, 0.5])
  await expect(reconstructed(path, { dixon: 'water' })).rejects.toThrow(/--te .* and --field/)
})
