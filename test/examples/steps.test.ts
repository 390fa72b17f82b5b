import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import {
  attachPoses,
  compare,
  estimateMotion,
  InputError,
  motionFromPoses,
  Nufft,
  openScan,
  readRecipe,
  reconstruct,
  samplesOf,
  scanFromArrays,
  simulate,
  type Motion,
} from '../../main/index.ts'
import { valuesIn, writePointScan } from '../faults/point-scan.ts'
import { directAdjoint, relativeError } from '../numerics/direct-sums.ts'
import { commandOutput } from '../support/command.ts'
import { temporaryFolder } from '../support/temporary.ts'

const cwd = temporaryFolder()
const at = (name: string) => join(cwd, name)
const head = await simulate('head', { matrix: [48], coils: 4, shots: 4 })
await commandOutput('simulate head --matrix 48 --coils 4 --shots 4 -o head'.split(' '), { cwd })

async function remade(from: string, ...flags: string[]) {
  await commandOutput(['recon', 'head.h5', '--recipe', from, ...flags, '-o', 'again.npy'], { cwd })
  return valuesIn(at('again.npy'))
}

describe('simulate', () => {
  test.each([
    ['head', { matrix: [48], coils: 4 }],
    ['vds', { matrix: 64, interleaves: 6, shift: 4 }],
    ['breath-hold', { matrix: [32, 24, 16], coils: 2, motion: 'cough' }],
  ] as const)('%s: its recipe and its true motion each correct it', async (name, settings) => {
    const before = readdirSync('.')
    const { scan, truth, motion, recipe } = await simulate(name, settings as object)
    const errorOf = async (options: object) =>
      compare(await reconstruct(scan, options), truth).nrmse
    const uncorrected = await errorOf({})
    expect(await errorOf(recipe)).toBeLessThan(uncorrected / 2)
    expect(await errorOf({ motion })).toBeLessThan(uncorrected / 2)
    expect(readdirSync('.')).toEqual(before)
  })

  test('gives what the command writes', async () => {
    expect(samplesOf(head.scan)).toEqual(samplesOf(await openScan(at('head.h5'))))
    expect(head.truth.values).toEqual(valuesIn(at('head_truth.npy')))
    expect(head.maps).toEqual({ shape: [4, 48, 48], values: valuesIn(at('head_maps.npy')) })
  })
})

describe('motion and maps as values', () => {
  test('a table, an estimate, a motion and rows of poses give one image', async () => {
    const { recipe } = await attachPoses({}, at('head_poses.csv'))
    const byPath = await reconstruct(at('head.h5'), recipe)
    const scan = await openScan(at('head.h5'))
    const found = await estimateMotion(scan, recipe)
    expect(found.rows).toEqual(byPath.motion)
    for (const motion of [
      found,
      found.motion,
      motionFromPoses(scan, found.rows),
      motionFromPoses(scan, head.motion.states),
      await estimateMotion(scan, { estimator: async () => head.motion }),
    ])
      expect(compare(await reconstruct(scan, { motion }), byPath).nrmse).toBeLessThan(1e-4)
    expect((await reconstruct(at('head.h5'), { motion: found })).values).toEqual(byPath.values)
  })

  test('an export remakes a motion with phases, and keeps its poses under another flag', async () => {
    const states = head.motion.states.map((pose, n) => ({ ...pose, phaseRad: 0.1 * n }))
    const result = await reconstruct(head.scan, { motion: { ...head.motion, states } })
    await result.save(at('phases.nii'))
    expect(await remade('phases.nii')).toEqual(result.values)
    expect((await reconstruct(head.scan, result.recipe)).values).toEqual(result.values)
    const posed = await reconstruct(head.scan, { motion: head.motion, iterations: 9 })
    expect(compare(await remade('phases.nii', '--iterations', '9'), posed).nrmse).toBeLessThan(1e-4)
  })

  test('an estimate is used as a word would be, and is saved without its trace', async () => {
    const { scan, recipe } = await simulate('breath-hold', { matrix: [24, 24, 16], coils: 2 })
    const byWord = await reconstruct(scan, recipe)
    const result = await reconstruct(scan, {
      ...recipe,
      motion: await estimateMotion(scan, recipe),
    })
    expect(result.values).toEqual(byWord.values)
    await result.save(at('masked.nii'))
    expect((await reconstruct(scan, readRecipe(at('masked.nii')))).values).toEqual(byWord.values)
  })

  test('maps are used, returned, and saved beside the image', async () => {
    const { scan, motion, maps, truth } = head
    const given = await reconstruct(scan, { motion, maps })
    const found = await reconstruct(scan, { motion, wantsMaps: true })
    expect(found.maps?.shape).toEqual(maps!.shape)
    expect(compare(given, truth).nrmse).toBeLessThan(compare(found, truth).nrmse)
    await given.save(at('given.nii.gz'))
    expect(readRecipe(at('given.nii.gz')).maps).toBe('given_maps.npy')
    expect(await remade('given.nii.gz')).toEqual(given.values)
    const { notes } = await reconstruct(scan, { maps, method: 'direct' })
    expect(notes.map(({ code }) => code)).toContain('idle-flags')
  })

  test('motion out of a slice is warned of', async () => {
    const motion = motionFromPoses(head.scan, [{}, {}, { dz_mm: 6 }, {}])
    const { notes } = await reconstruct(head.scan, { motion })
    expect(notes.map(({ code }) => code)).toContain('poses-out-of-plane')
  })
})

test('an opened scan keeps its recipe, and notices a change', async () => {
  const path = writePointScan(temporaryFolder())
  const recipe = { excludeCoils: [0], matrix: [40] }
  const scan = await openScan(path, recipe)
  expect(scan.coils).toBe(1)
  expect((await reconstruct(scan)).values).toEqual((await reconstruct(path, recipe)).values)
  expect((await reconstruct(scan, { matrix: [20] })).shape).toEqual([20, 20])
  writeFileSync(path, '')
  await expect(reconstruct(scan)).rejects.toThrow(/changed since it was opened/)
})

test('compare takes results, nested and flat arrays, and a mask', () => {
  const reference = [
    [3, 0],
    [0, 4],
  ]
  expect(compare([3, 1, 0, 4], reference)).toMatchObject({ rmse: 0.5, nrmse: 0.2 })
  expect(compare([3, 1, 0, 4], reference, { mask: [1, 0, 1, 1] }).nrmse).toBe(0)
  expect(compare([6, 0, 0, 8], reference, { fitScale: true }).nrmse).toBe(0)
  const complex = { values: [0, 3, 0, 0, 0, 0, -4, 0], shape: [2, 2], complex: true }
  expect(compare(complex, reference).nrmse).toBe(0)
})

test('the adjoint of Nufft is the direct sum, in 3D and beyond the edge', () => {
  const points = Array.from({ length: 40 }, (_, n) =>
    [1, 2, 3].map((a) => 0.8 * Math.sin(a * n * n)),
  )
  const samples = Array.from({ length: 80 }, (_, i) => Math.cos(i * i))
  const image = new Nufft(points, [7, 6, 5], { tolerance: 1e-4 }).adjoint(samples)
  const exact = directAdjoint(
    { dimensions: 3, coordinates: Float64Array.from(points.flat()) },
    [7, 6, 5],
    samples,
  )
  expect(relativeError(image, exact)).toBeLessThan(1e-4)
})

describe('bad input gets an InputError that says what is wrong', () => {
  const { scan, motion, maps } = head
  const moved = (change: object) => () =>
    reconstruct(scan, { motion: { ...motion, ...change } as Motion })
  const mapped = (change: object) => () => reconstruct(scan, { maps: { ...maps!, ...change } })
  const arrays = (samples: number[]) => () =>
    scanFromArrays({ samples, shape: [4, 4], axes: ['y', 'x'] })
  const ones = (count: number) => Array<number>(count).fill(1)
  test.each<[RegExp, () => unknown]>([
    [/weights must be 48 numbers, and there are 2/, moved({ weights: [1, 1] })],
    [/index 47 there is NaN/, moved({ weights: [...ones(47), NaN] })],
    [/Profile 47 .* weight of 2/, moved({ weights: [...ones(47), 2] })],
    [/in state 4, and the motion has 4 states/, moved({ stateOf: [...ones(47), 4] })],
    [/in state 0.5/, moved({ stateOf: [...ones(47), 0.5] })],
    [/shiftMm of state 0 must be 3 numbers/, moved({ states: [{ shiftMm: [1, 2] }] })],
    [/State 0 .* not a pose/, moved({ states: [{ shift: [1, 2, 3] }] })],
    [/has no states/, () => estimateMotion(scan, { estimator: () => undefined as never })],
    [/has 4 shots, and there are 2 poses/, () => motionFromPoses(scan, [{}, {}])],
    [/unknown key "dx"/, () => motionFromPoses(scan, [{}, {}, {}, { dx: 1 } as never])],
    [/dx_mm must be finite/, () => motionFromPoses(scan, [{}, {}, {}, { dx_mm: NaN }])],
    [/maps' values must be 18,432 numbers/, mapped({ values: ones(9216) })],
    [/maps are 2×96×48, and head.h5 needs 4×48×48/, mapped({ shape: [2, 96, 48] })],
    [/needs 32/, arrays(ones(16))],
    [/finite/, arrays([...ones(31), Infinity])],
    [/not a scan/, () => reconstruct(head as never)],
    [/shotLength can no longer be set/, () => reconstruct(scan, { shotLength: 6 })],
    [/no preset named knee/, () => simulate('knee' as never)],
    [/not valid at "coils"/, () => simulate('head', { coils: 0 })],
    [/is 3, and the reference is 48×48/, () => compare([1, 2, 3], head.truth)],
    [/mask/, () => compare(head.truth, head.truth, { mask: ones(48) })],
    [/reach 3.14/, () => new Nufft([[3.14, 0]], [8, 8])],
    [/do not fit a matrix/, () => new Nufft([[0, 0, 0]], [8, 8])],
    [/image must be 128 numbers/, () => new Nufft([0, 0], [8, 8]).forward(ones(64))],
  ])('%s', async (cause, call) => {
    const failure = (async () => call())()
    await expect(failure).rejects.toThrow(cause)
    await expect(failure).rejects.toBeInstanceOf(InputError)
  })
})
