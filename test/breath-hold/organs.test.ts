import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { withFiles } from '../../main/files.ts'
import { nrmse } from '../../src/measure/errors.ts'
import { mover, warper } from '../../src/model/move.ts'
import { fieldImage } from '../../src/motion/warp/field-image.ts'
import { Workspace } from '../../src/numerics/kernels/workspace.ts'
import { mean, range } from '../../src/numerics/statistics.ts'
import { processScan } from '../../src/pipeline/process.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { AT_REST } from '../../src/scan/motion.ts'
import type { Vec3 } from '../../src/scan/scan.ts'
import {
  simulateFreeBreathing,
  type BreathingScan,
} from '../../src/simulate/free-breathing/simulate.ts'
import { Cancelled, inlineRunner } from '../../src/work/task.ts'
import { npyValues, reconstructed, referenceOf } from '../formats/support.ts'
import { relativeError } from '../numerics/direct-sums.ts'
import { cliOutput } from '../support/cli.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { torsos } from './torso.ts'

it('an even field moves an image as the shears of a shift do', () => {
  const [shape, voxelMm, shiftMm]: Vec3[] = [
    [20, 18, 16],
    [2, 3, 4],
    [3, -5, 7],
  ]
  const blob = Float32Array.from(
    range(20 * 18 * 16).flatMap((i) => {
      const place = [(i % 20) - 9, (Math.floor(i / 20) % 18) - 10, Math.floor(i / 360) - 8]
      return [1, -0.5].map((part) => part * Math.exp(-((Math.hypot(...place) / 2.5) ** 2)))
    }),
  )
  const field = {
    shape: [1, 1, 1] as Vec3,
    spacingMm: voxelMm,
    knotsMm: shiftMm.map((mm) => 2 * mm),
  }
  const warped = warper(new Workspace(), shape, voxelMm, field)({ ...AT_REST, breath: 0.5 })
  const shifted = mover(new Workspace(), shape, voxelMm)({ ...AT_REST, shiftMm })
  expect(relativeError(warped.forward(blob), shifted.forward(blob))).toBeLessThan(0.01)
})

describe.skipIf(lacks('scipy'))('organs that move by 20 mm inside a still rim', () => {
  const make = () =>
    torsos({
      organs: { motion: 'cough', shape: [24, 40, 24], snr: 200, seed: 3, shutter: true },
      body: { motion: 'cough', shape: [16, 32, 16], direction: [1, 0, 0], snr: 200 },
      slice: { motion: 'uneven', shape: [1, 96, 64], coils: 8, snr: 200 },
      still: { motion: 'still', shape: [12, 24, 16] },
      oneCoil: { motion: 'still', shape: [8, 16, 16], coils: 1 },
    })
  let scans: Awaited<ReturnType<typeof make>>
  beforeAll(async () => void (scans = await make()))

  it('a shift warns that it harms, and offers the warp', async () => {
    const trace = await scans.trace('organs')
    const { share, notes } = await scans.shareLeft('organs', { motion: 'shift', trace })
    expect(share).toBeGreaterThan(1)
    expect(notes.find(({ code }) => code === 'shift-harms')).toMatchObject({
      level: 'warning',
      remedies: [{ changes: { motion: 'warp' } }],
    })
  })

  it('auto fits a field to the trace, and an export replays it', async () => {
    const input = { motion: 'auto', trace: await scans.trace('organs') } as const
    const { share, correction, image, settled, scan } = await scans.shareLeft('organs', input)
    expect([correction.method, share < 0.4], String(share)).toEqual(['warp', true])
    const { values } = fieldImage(scan, correction.fields!, image.matrix)
    const alongZ = (x: number, y: number) => values[((2 * 24 + 12) * 40 + y) * 24 + x]
    expect(mean([alongZ(11, 19), alongZ(13, 21)]) / 20).toBeCloseTo(1, 0.3)
    const recorded = { ...JSON.parse(JSON.stringify(settled)), for: '' }
    const again = await scans.run('organs', { ...input, settled: recorded }, (stage) => {
      if (stage === 'Fitting the warp') throw new Error('Fitted again')
    })
    expect(again.image.values).toEqual(image.values)
  })

  it('finds the breathing too, with no trace and no timing', async () => {
    const { share, correction } = await scans.shareLeft('organs', { motion: 'warp' })
    expect(share).toBeLessThan(0.6)
    expect(correction.evidence).toMatchObject({ verdict: 'moved', measure: 'misfit' })
  })

  it('warns where it had to fit the breathing to one slice, but not with a trace', async () => {
    const blind = await scans.shareLeft('slice', { motion: 'warp' })
    expect(blind.codes).toContain('warp-unchecked')
    const traced = await scans.shareLeft('slice', {
      motion: 'warp',
      trace: await scans.trace('slice'),
    })
    expect([traced.correction.method, traced.codes.includes('warp-unchecked')]).toEqual([
      'warp',
      false,
    ])
  })

  it('auto keeps to the shift where the whole body coughs, within a few planes', async () => {
    const { correction } = await scans.run('body', { motion: 'auto' })
    expect(correction.method).toBe('shift')
  })

  it("leaves a still scan as it is, even with another scan's trace", async () => {
    const plain = await scans.run('still')
    for (const trace of [undefined, await scans.trace('organs')]) {
      const { image, correction } = await scans.run('still', { motion: 'warp', trace })
      expect(correction.evidence?.verdict).toBe('still')
      expect(image.values).toEqual(plain.image.values)
    }
  })

  it('says why it cannot start, and can be cancelled', async () => {
    await expect(scans.run('oneCoil', { motion: 'warp' })).rejects.toThrow(/one coil/)
    const flat = { motion: 'warp', trace: await scans.trace('still') } as const
    await expect(scans.run('organs', flat)).rejects.toThrow(/No breathing was found/)
    const cancelled = scans.run('still', { motion: 'warp' }, (stage) => {
      if (stage === 'Fitting the warp') throw new Cancelled()
    })
    await expect(cancelled).rejects.toThrow(Cancelled)
  })
})

it('Dixon separates water from fat after a warp, and the field is written as NIfTI', async () => {
  const cwd = temporaryFolder()
  const run = (line: string) => cliOutput(line.split(' '), { cwd })
  await run('simulate breath-hold --matrix 16,28,16 --moves organs --motion cough -o scan')
  const water =
    'recon scan.list --fov 400,300,250 --duration 35 --te 1.15,2.3 --field 3 --dixon water'
  await run(`${water} --trace scan_trace.txt --motion warp -o warped.npy --field-out field.nii`)
  await run(`${water} -o plain.npy`)
  await run('simulate breath-hold --matrix 16,28,16 --motion still -o scan')
  await run(`${water} -o still.npy`)
  const [warped, plain, still] = ['warped', 'plain', 'still'].map((name) =>
    npyValues(join(cwd, `${name}.npy`)),
  )
  expect(nrmse(warped, still) / nrmse(plain, still)).toBeLessThan(0.7)
  const { image } = await referenceOf(join(cwd, 'field.nii'))
  expect(image.values).toHaveLength(3 * 16 * 28 * 16)
  const liverAlongZ = image.values[((2 * 16 + 8) * 28 + 13) * 16 + 6]
  expect(liverAlongZ / 20).toBeCloseTo(1, 0.3)
})

describe('golden-angle spokes', () => {
  const settings = { matrix: 40, spokes: 200, coils: 3, amplitude: 3.5 }

  const imageOf = ({ scan }: BreathingScan, motion: 'none' | 'warp') =>
    withFiles(async (files) => {
      const runner = inlineRunner({ files, progress: () => undefined })
      return (await processScan({ scan, recipe: parseRecipe({ motion }), runner })).image.values
    })

  it('are warped by the breathing that their centres show', async () => {
    const made = simulateFreeBreathing(settings)
    const errorOf = async (motion: 'none' | 'warp') =>
      nrmse(await imageOf(made, motion), made.truth, Float32Array.from(made.inside))
    expect((await errorOf('warp')) / (await errorOf('none'))).toBeLessThan(0.4)
  })

  it('get a message if they are too few, or hold no breathing', async () => {
    const warp = (more: object) => imageOf(simulateFreeBreathing({ ...settings, ...more }), 'warp')
    await expect(warp({ spokes: 30 })).rejects.toThrow(/30 profiles, which is too few/)
    await expect(warp({ amplitude: 0 })).rejects.toThrow(/No breathing was found/)
  })
})

it.skipIf(lacks('shared'))(
  'a real head whose coils a field could fit better stays still',
  async () => {
    const { said } = await reconstructed(dataPath('brain-16ch-v73', 'raw_data.mat'), {
      motion: 'warp',
    })
    expect(said).toMatch(/shows no organs that move/)
  },
)
