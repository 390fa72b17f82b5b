import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { compare, estimateMotion, readRecipe, reconstruct } from '../../main/index.ts'
import { range } from '../../src/numerics/statistics.ts'
import { simulateHead } from '../../src/simulate/head/simulate.ts'
import { valuesIn } from '../faults/point-scan.ts'
import { BRAINS } from '../model/brains.ts'
import { lacks, pythonPath } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { codesOf, poseErrors, RUN, shareOf, withoutShots } from './heads.ts'

const AUTO = { motion: 'auto' } as const

describe('auto finds a head that drifts and jolts', () => {
  test('in interleaved shots, says what it found, and its record remakes the image', async () => {
    const head = simulateHead({ matrix: [96], motion: 'jolt', shift: 7.5 })
    const result = await reconstruct(head.scan, AUTO, RUN)
    expect(await shareOf(head, result)).toBeLessThan(0.15)
    expect(result.notes[0].text).toMatch(
      /picked rigid: head moved up to 4° and [\d.]+ mm in shots \d–7 \(high/,
    )
    const path = join(temporaryFolder(), 'head.npy')
    await result.save(path)
    const again = await reconstruct(head.scan, readRecipe(path), RUN)
    expect(codesOf(again)).toContain('settled')
    expect(again.values).toEqual(result.values)
  })

  test.each([
    [
      'slices whose shots show only in their order',
      { slices: 2, matrix: [48], shots: 6, coils: 4 },
      true,
    ],
    [
      'a scan that skips every other line',
      { acceleration: 2, calibrationLines: 16, shots: 4 },
      false,
    ],
    ['groups of spokes', { trajectory: 'radial', matrix: [48], shots: 4, coils: 3 }, false],
  ] as const)('in %s', async (_, settings, hidesShots) => {
    const head = simulateHead({ matrix: [64], seed: 2, ...structuredClone(settings as object) })
    const { motion } = await estimateMotion(
      hidesShots ? withoutShots(head.scan) : head.scan,
      {},
      RUN,
    )
    const { deg, px } = poseErrors(head, motion)
    expect(deg).toBeLessThan(0.25)
    expect(px).toBeLessThan(0.1)
  })

  test('under one coil, by the sharpness of the image', async () => {
    const head = simulateHead({ coils: 1 })
    const { motion, evidence } = await estimateMotion(head.scan, {}, RUN)
    expect(evidence).toMatchObject({ verdict: 'moved', measure: 'blur' })
    expect(poseErrors(head, motion).px).toBeLessThan(0.15)
  })

  test('line by line, where the jolt lies far from the centre of k-space', async () => {
    const jolted = { turnsRad: [0, 0, 0.06], shiftMm: [8, -6, 0] }
    const poses = range(8).map((shot) =>
      shot < 6 ? { turnsRad: [0, 0, 0], shiftMm: [0, 0, 0] } : jolted,
    )
    const head = simulateHead({ matrix: [80], order: 'linear', coils: 6, poses })
    const { motion } = await estimateMotion(withoutShots(head.scan), {}, RUN)
    const { deg, px } = poseErrors(head, motion, [40, 30, 55, 64, 70])
    expect(deg).toBeLessThan(0.6)
    expect(px).toBeLessThan(0.4)
  })

  test.for(BRAINS)('in a $name brain that NumPy moved', async ({ source, needs }, { skip }) => {
    skip(lacks(...needs))
    const folder = temporaryFolder()
    const script = join(import.meta.dirname, '../model/moved_brain.py')
    await runTool(pythonPath()!, [script, source, folder, '1'])
    // NumPy's transform was unitary, and Stillscan's inverse divides by the number of pixels.
    const values = valuesIn(join(folder, 'brain_truth.npy')).map((value) => value / 112)
    const errorOf = async (options: object) => {
      const image = await reconstruct(
        join(folder, 'brain.npy'),
        { order: 'interleaved', shotLength: 14, ...options },
        RUN,
      )
      return compare(
        image,
        { values, shape: image.shape },
        { mask: valuesIn(join(folder, 'brain_body.npy')) },
      ).nrmse
    }
    expect((await errorOf(AUTO)) / (await errorOf({}))).toBeLessThan(0.25)
  })
})

test('auto says so when a scan moved and cannot be mended', async () => {
  const { scan } = simulateHead({
    matrix: [48],
    coils: 4,
    rotation: 40,
    shift: 40,
    throughSlice: [1, 3, 4, 6],
  })
  const { method, evidence, notes } = await estimateMotion(scan, {}, RUN)
  expect([method, evidence?.verdict]).toEqual(['none', 'unmended'])
  expect(notes).toContainEqual(
    expect.objectContaining({ code: 'motion-unmended', level: 'warning' }),
  )
})

describe('--motion rigid', () => {
  test('finds 13 blades to within 0.1° and 0.1 px, from the reference shot', async () => {
    const head = simulateHead({
      trajectory: 'propeller',
      matrix: [96],
      shots: 13,
      coils: 1,
      rotation: 10,
      shift: 15,
      snr: 32,
    })
    const { motion, rows } = await estimateMotion(
      head.scan,
      { motion: 'rigid', referenceShot: 4 },
      RUN,
    )
    const { deg, px } = poseErrors(head, motion)
    expect(deg).toBeLessThan(0.1)
    expect(px).toBeLessThan(0.1)
    expect(rows[4]).toMatchObject({ rotation_deg: 0, dx_px: 0, dy_px: 0 })
  })

  test('finds a volume that moves in all six ways', async () => {
    const head = simulateHead({ matrix: [28, 24, 20], shots: 4, coils: 4, shift: 8 })
    const { deg, px } = poseErrors(
      head,
      (await estimateMotion(head.scan, { motion: 'rigid' }, RUN)).motion,
    )
    expect(deg).toBeLessThan(0.5)
    expect(px).toBeLessThan(0.1)
  })

  test('gives a shot that went through the slice a low weight', async () => {
    const head = simulateHead({ matrix: [64], throughSlice: [3] })
    const result = await reconstruct(head.scan, { motion: 'rigid' }, RUN)
    expect(result.motion.map(({ weight }) => weight! < 0.2)).toEqual(
      range(8).map((shot) => shot === 3),
    )
    expect(codesOf(result)).toContain('shots-low-weight')
    expect(await shareOf(head, result)).toBeLessThan(0.2)
  })

  test('refuses a scan of one shot, and a reference shot that is not there', async () => {
    const [single, several] = [1, 4].map(
      (shots) => simulateHead({ matrix: [32], coils: 2, shots }).scan,
    )
    await expect(estimateMotion(single, { motion: 'rigid' }, RUN)).rejects.toThrow(
      /head.*single shot.*--poses/s,
    )
    await expect(
      estimateMotion(several, { motion: 'rigid', referenceShot: 4 }, RUN),
    ).rejects.toThrow(/no shot 4/)
  })
})
