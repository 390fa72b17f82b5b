import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import type { Table } from '../../src/export/table.ts'
import { nrmse } from '../../src/measure/errors.ts'
import { mean } from '../../src/numerics/statistics.ts'
import { breathHoldStudy } from '../../src/studies/breath-hold/study.ts'
import { collect } from '../../src/work/task.ts'
import { RUNNER } from '../cartesian/scans.ts'
import { npyValues, reconstructed, traceOf } from '../formats/support.ts'
import { commandOutput } from '../support/command.ts'
import { temporaryFolder } from '../support/temporary.ts'

const FACTS = { duration: 35, fov: [400, 300, 250] }

async function simulate(...flags: string[]) {
  const stem = join(temporaryFolder(), 'scan')
  await commandOutput(['simulate', 'breath-hold', '-o', stem, ...flags])
  const { trace } = await traceOf(`${stem}_trace.txt`)
  const image = async (recipe = {}) =>
    (await reconstructed(`${stem}.list`, { ...FACTS, trace, ...recipe })).image.values
  const error = async (recipe = {}) => nrmse(await image(recipe), npyValues(`${stem}_truth.npy`))
  return { stem, image, error }
}

describe('simulate breath-hold', () => {
  it('writes a scan that the mask improves, and POCS far more', async () => {
    const { error } = await simulate('--matrix', '48,96,40')
    const uncorrected = await error()
    expect(await error({ motion: 'mask' })).toBeLessThan(uncorrected)
    expect(await error({ motion: 'mask', fill: 'pocs' })).toBeLessThan(uncorrected / 3)
  })

  it('gives its truth back when nothing moves, at odd sizes too', async () => {
    const { error } = await simulate(
      '--motion',
      'still',
      '--snr',
      '1e6',
      '--matrix',
      '45,51,23',
      '--coils',
      '7',
    )
    expect(await error()).toBeLessThan(0.03)
  })

  it('follows a recorded trace, and its true motion is what recon reports', async () => {
    const first = await simulate('--motion', 'cough', '--matrix', '32,48,24', '--echoes', '1')
    const { stem, error } = await simulate(
      '--trace',
      `${first.stem}_trace.txt`,
      '--matrix',
      '32,48,24',
      '--echoes',
      '1',
    )
    expect(await error({ motion: 'shift' })).toBeLessThan((await error()) / 5)
    await commandOutput([
      'recon',
      `${stem}.list`,
      '--trace',
      `${stem}_trace.txt`,
      '--motion',
      'shift',
      '--duration',
      '35',
      '--fov',
      '400,300,250',
      '--motion-out',
      `${stem}_found.csv`,
    ])
    const [truth, found] = ['motion', 'found'].map((name) =>
      readFileSync(`${stem}_${name}.csv`, 'utf8').trim().split('\n'),
    )
    const width = truth[0].split(',').length
    expect([found[0], found.length]).toEqual([
      `${truth[0]},rotation_x_deg,rotation_y_deg,signal`,
      truth.length,
    ])
    const numbers = (lines: string[]) =>
      lines.slice(1).flatMap((line) => line.split(',', width).map(Number))
    const expected = numbers(truth)
    expect(
      Math.max(...numbers(found).map((value, i) => Math.abs(value - expected[i]))),
    ).toBeLessThan(0.01)
  })

  it('separates water and fat after the motion is undone, under a field that wraps', async () => {
    const { image } = await simulate(
      '--motion',
      'cough',
      '--matrix',
      '80,60,24',
      '--echoes',
      '3',
      '--shim-error',
      '900',
    )
    const fraction = await image({
      motion: 'shift',
      dixon: 'fat-fraction',
      te: [1.15, 1.9167, 2.6833],
      field: 3,
    })
    const at = (xMm: number, yMm: number) =>
      mean(
        [-81, -80, -79, -1, 0, 1, 79, 80, 81].map(
          (step) => fraction[(12 * 60 + 30 + yMm / 5) * 80 + 40 + xMm / 5 + step],
        ),
      )
    expect(Math.abs(at(-100, 10) - 0.03 / 0.59)).toBeLessThan(0.05)
    expect(Math.abs(at(105, -35) - 0.76 / 0.82)).toBeLessThan(0.05)
    expect(at(-195, -145)).toBe(0)
  })
})

it("the study gives the thesis's figures and tables, with the better methods beside them", async () => {
  const settings = breathHoldStudy.settings.parse({ matrix: [12, 32, 16], coils: 1 })
  const outputs = await collect(breathHoldStudy.run(settings, RUNNER))
  expect(outputs.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['region-errors', 'centre-and-periphery', 'time-of-failure']),
  )
  expect(new Set(outputs.map(({ name }) => name)).size).toBe(outputs.length)
  const { table } = outputs.find(({ name }) => name === 'corrections') as { table: Table }
  expect(table.columns.map(({ name }) => name).join()).toBe(
    'motion,uncorrected,thesis_mask,mask_pocs,shift,auto,auto_picked',
  )
  for (const [, uncorrected, , , shift, auto] of table.rows.slice(0, -1) as number[][]) {
    expect(shift).toBeLessThan(uncorrected)
    expect(auto).toBeLessThanOrEqual(uncorrected)
  }
})
