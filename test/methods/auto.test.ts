import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { compare, readRecipe, reconstruct, simulate } from '../../main/index.ts'
import { valuesIn } from '../faults/point-scan.ts'
import { commandOutput } from '../support/command.ts'
import { temporaryFolder } from '../support/temporary.ts'

const RUN = { threads: 1 }
const codesOf = ({ notes }: { notes: { code: string }[] }) => notes.map(({ code }) => code)

describe('auto picks the correction that is nearer the truth', () => {
  test.each([
    // The body moves along z, so no shift along x helps.
    ['mask', 'shift', { motion: 'breathing', start: 24 }, 'x'],
    ['shift', 'mask', { motion: 'cough' }, 'z'],
  ] as const)('%s, and not %s', async (better, worse, movement, motionAxis) => {
    const settings = { matrix: [48, 40, 24] as [number, number, number], coils: 2, echoes: 1 }
    const { scan, truth, recipe } = await simulate('breath-hold', { ...settings, ...movement }, RUN)
    const { trace } = recipe
    const auto = await reconstruct(scan, { trace, motionAxis, motion: 'auto' }, RUN)
    const fill = worse === 'mask' ? 'pocs' : 'zero'
    const other = await reconstruct(
      scan,
      { trace, motionAxis, motion: worse, fill, search: false },
      RUN,
    )
    expect(auto.notes.find(({ code }) => code === 'auto-picked')?.values).toEqual({
      method: better,
    })
    expect(auto.motion.some(({ weight }) => weight === 0)).toBe(better === 'mask')
    expect(compare(auto, truth).nrmse).toBeLessThan(0.7 * compare(other, truth).nrmse)
  })
})

describe('after --motion auto --trace', () => {
  const cwd = temporaryFolder()
  const at = (name: string) => join(cwd, name)
  const run = (call: string) => commandOutput(call.split(' '), { cwd })
  const AUTO = 'a.list --motion auto --trace a_trace.txt --duration 35 --fov 400,300,250'
  beforeAll(async () => {
    const scan = 'simulate breath-hold --matrix 32,24,16 --coils 2 --echoes 1 --motion cough'
    await Promise.all([run(`${scan} -o a`), run(`${scan} --seed 2 -o b`)])
    await run(`recon ${AUTO} -o auto.npy`)
  })

  test('the methods name the autofocus and its measure', async () => {
    expect(await run(`methods ${AUTO}`)).toMatch(/autofocus[^.]*gradient entropy/)
    expect(await run(`methods ${AUTO.replace('auto', 'shift')}`)).not.toMatch(/autofocus/)
  })

  test('the export records what was settled, and is remade from it', async () => {
    const recipe = readRecipe(at('auto.npy'))
    expect(recipe).toMatchObject({ motion: 'auto', settled: { motion: { method: 'shift' } } })
    const again = await reconstruct(at('a.list'), recipe, RUN)
    expect(again.values).toEqual(valuesIn(at('auto.npy')))
    expect(codesOf(again)).toContain('settled')
    expect(codesOf(again)).not.toContain('auto-picked')
  })

  test('no search corrects the record, even where it is wrong', async () => {
    const stored = JSON.parse(readFileSync(at('auto.npy.json'), 'utf8'))
    stored.recipe.settled.motion.alignment.gain = 0
    writeFileSync(at('idle.json'), JSON.stringify(stored))
    await run('recon a.list --recipe idle.json -o idle.npy')
    const uncorrected = await reconstruct(at('a.list'))
    expect(compare(valuesIn(at('idle.npy')), uncorrected).nrmse).toBeLessThan(1e-5)
    expect(compare(valuesIn(at('auto.npy')), uncorrected).nrmse).toBeGreaterThan(0.05)
  })

  test.each([
    ['for another scan', 'b.list', {}],
    ['once a flag is changed', 'a.list', { combine: 'mean' }],
  ] as const)('the correction is chosen afresh %s', async (_, scan, change) => {
    const result = await reconstruct(at(scan), { ...readRecipe(at('auto.npy')), ...change }, RUN)
    expect(codesOf(result)).toContain('auto-picked')
    expect(codesOf(result)).not.toContain('settled')
  })
})
