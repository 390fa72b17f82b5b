import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { recipeFromFlags, type RecipeFlags } from '../../main/cli/recipe-flags.ts'
import { summarise } from '../../src/formats/describe.ts'
import { range } from '../../src/numerics/statistics.ts'
import { traceAt } from '../../src/scan/trace.ts'
import { lacks } from '../support/environment.ts'
import { labFiles, sinLines, WORD } from './lab-files.ts'
import { axisAttributes, FLAT, indicesOf, listFiles, saved, turn } from './philips-files.ts'
import { generate, misfit, npyValues, reconstructed, scanOf, traceOf } from './support.ts'

const skipped = lacks('scipy')
const { folder } = skipped ? { folder: '' } : await generate('navigators.py')
const at = (file: string) => join(folder, file)
const shiftPx = (line: number) => 3 * Math.sin(line / 5) ** 2
const named = (trace: string, scan?: string) =>
  recipeFromFlags({ trace, cache: false } as RecipeFlags, scan)

describe.skipIf(skipped)('traces within an ISMRMRD file', () => {
  it('are named by the summary and a note', async () => {
    const scan = await scanOf(at('stamped.h5'))
    expect(summarise(scan).traces).toEqual([{ name: 'navigator', kind: 'navigator' }])
    expect(scan.notes.find(({ code }) => code === 'own-traces')?.text).toMatch(/--trace navigator/)
    expect(scan.profiles.count).toBe(32)
  })

  it('give the displacement in mm, whatever the phase of each echo', async () => {
    const { trace, axis, isBelt } = await traceOf(at('stamped.h5'))
    expect([axis, isBelt]).toEqual(['x', false])
    for (const y of range(32))
      expect(Math.abs(traceAt(trace, 0.1 * y) - 2 * shiftPx(y))).toBeLessThan(0.1)
  })

  it.each([
    ['stamped.h5', 'navigator', {}],
    ['untimed.h5', 'navigator', {}],
    ['belt.h5', 'respiration', { motionAxis: 'x', traceGain: 2 / 300 }],
  ] as const)('undo the motion of %s by --trace %s', async (file, name, more) => {
    const truth = npyValues(at('still.truth'))
    const recipe = { ...(await named(name, at(file))), motion: 'shift', ...more } as const
    const [before, after] = await Promise.all(
      [{}, recipe].map(async (input) =>
        misfit((await reconstructed(at(file), input)).image.values, truth),
      ),
    )
    expect(after / before).toBeLessThan(0.3)
  })

  it('warn of navigators that hold noise', async () => {
    const { notes } = await traceOf(at('noisy.h5'))
    expect(notes.map(({ code }) => code)).toContain('navigator-unsteady')
  })

  it('are refused where they are not there', async () => {
    await expect(named('navigator', at('plain.h5'))).rejects.toThrow(/holds no navigator/)
    await expect(named('navigator', at('belt.h5'))).rejects.toThrow(/traces are 0 \(respiration\)/)
    await expect(named('navigator')).rejects.toThrow(/within one scan/)
  })
})

describe('navigators within a Philips export', () => {
  const axes = [
    { bins: 32, pixels: 32, firstBin: -16 },
    { bins: 16, pixels: 16, firstBin: -8 },
    FLAT,
  ]
  const slab = (shift: number) =>
    indicesOf(axes[0]).map((k) =>
      turn((2 * Math.PI * k * shift) / 32, k === 0 ? 1 : Math.sin(k) / k),
    )
  const lines = indicesOf(axes[1]).map((ky, line) => ({ ky, line, echo: slab(shiftPx(line)) }))
  const rows = lines.flatMap(({ ky, echo }) => [
    { type: 'NAV', labels: {}, samples: echo },
    { labels: { ky }, samples: slab(0) },
  ])
  const labels = lines.flatMap(({ line, echo }) => [
    { control: 19, channels: [echo] },
    { words: { [WORD.line]: line }, channels: [slab(0)] },
  ])

  it.each([
    ['.list', listFiles(axisAttributes(axes), rows)],
    ['.lab', labFiles(6, sinLines(axes), labels)],
  ])('follow the object, as a belt, in a %s', async (_, contents) => {
    const { trace, isBelt } = await traceOf(saved(contents))
    expect(isBelt).toBe(true)
    for (const { line } of lines)
      expect(Math.abs(trace.values[line])).toBeCloseTo((100 * shiftPx(line)) / 32, 0)
  })
})
