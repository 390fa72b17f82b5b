import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { writeImage } from '../../main/export/images.ts'
import { writeRaw } from '../../main/export/raw.ts'
import { withFiles } from '../../main/files.ts'
import { summarise } from '../../src/formats/describe.ts'
import { indexOfLargest } from '../../src/numerics/statistics.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { planFor } from '../../src/recon/plan.ts'
import { reconstruct } from '../../src/recon/reconstruct.ts'
import { AT_REST, noMotion } from '../../src/scan/motion.ts'
import type { Vec3 } from '../../src/scan/scan.ts'
import { inlineRunner } from '../../src/work/task.ts'
import { randomExport } from '../export/fixtures.ts'
import { lacks } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { runPython } from '../support/python.ts'
import { checkCase } from './generated-cases.ts'
import { readEverySample, survives } from './mutations.ts'
import { generate, misfit, reconstructed, scanOf, traceOf } from './support.ts'

const skipped = lacks('scipy')
const { folder, cases } = skipped ? { folder: '', cases: [] } : await generate('core_files.py')
const at = (name: string) => join(folder, name)

async function exported(file: string, out: string) {
  const { scan, image } = await reconstructed(at(file))
  await writeImage(at(out), { ...randomExport({ matrix: [2, 2, 1] }), scan, image })
  return image
}

describe.skipIf(skipped)('the reader core', () => {
  it.each(cases)('$file $says', (entry) => checkCase(folder, entry))

  it.each([
    ['trains.h5', 8],
    ['paused-trains.h5', 8],
    ['short-trains.h5', 60],
  ])('gives each echo train of %s one TR, which the slices share', async (file, shots) => {
    const summary = summarise(await scanOf(at(file)))
    expect(summary).toMatchObject({ durationS: expect.closeTo(12, 6), shots })
  })

  it('follows a clock past midnight', async () => {
    expect((await scanOf(at('midnight.h5'))).timesS?.at(-1)).toBeCloseTo(0.31, 6)
  })

  it('counts the samples of a profile, not the kx of all echoes', async () => {
    expect(summarise(await scanOf(at('bipolar.h5'))).samples).toBe(22)
  })

  it("reads a stream's breathing, and its complete records only when allowed", async () => {
    const { trace } = await traceOf(at('stream.mrd'))
    expect(trace.timesS[1] - trace.timesS[0]).toBeCloseTo(0.005, 6)
    writeFileSync(at('cut.mrd'), readFileSync(at('stream.mrd')).subarray(0, -1000))
    await expect(scanOf(at('cut.mrd'))).rejects.toThrow(/--allow-partial to use the 30 complete/)
    expect((await scanOf(at('cut.mrd'), { allowPartial: true })).profiles.count).toBe(30)
  })

  it('ends a mutated stream in a result or a clear error', () =>
    survives({ 'a.mrd': readFileSync(at('stream.mrd')) }, readEverySample))

  it('fits the maps of a turning object to the reference lines', async () => {
    const { scan, image } = await reconstructed(at('separate.h5'))
    const motion = {
      ...noMotion(scan.profiles.count),
      states: [{ ...AT_REST, turnsRad: [0, 0, 1e-3] as Vec3 }],
    }
    const turned = await withFiles((files) => {
      const plan = planFor(scan, { motion }, parseRecipe(), files)
      expect(plan.coils).toMatchObject({ maps: 'data', fixed: true })
      const runner = inlineRunner({ files, progress: () => undefined })
      return reconstruct({ scan, plan, runner, notes: [] })
    })
    expect(misfit(turned.values, image.values)).toBeLessThan(0.1)
  })

  it('keeps the reference lines through convert', async () => {
    await writeRaw(at('from-zero.h5'), parseRecipe(), [at('again.h5')])
    const again = await reconstructed(at('again.h5'), { calibration: at('again_calibration.h5') })
    const { image } = await reconstructed(at('from-zero.h5'))
    expect(misfit(again.image.values, image.values)).toBeLessThan(1e-3)
  })
})

describe.skipIf(skipped || lacks('dcmdump'))('a point in the patient', () => {
  it.each(['siemens.h5', 'converted.h5'])('lies along +read and +phase in %s', async (file) => {
    await writeRaw(at('siemens.h5'), parseRecipe(), [at('converted.h5')])
    await exported(file, `${file}.nii`)
    const ras = await runPython<number[]>(
      `import nibabel, numpy as np
image = nibabel.load(args); values = image.get_fdata()
result = (image.affine @ [*np.unravel_index(values.argmax(), values.shape), 1])[:3]`,
      at(`${file}.nii`),
    )
    expect(ras).toEqual([-(10 + 2 * 5), -(20 + 2 * 3), 30])
  })

  it("follows each slice's own orientation in a localiser, and names no patient", async () => {
    await exported('localiser.h5', 'series/')
    const places = []
    for (const name of readdirSync(at('series')).sort()) {
      const bytes = readFileSync(at(`series/${name}`))
      expect(bytes.includes('Private')).toBe(false)
      const dump = await runTool('dcmdump', ['+L', '-M', at(`series/${name}`)])
      const [corner, cosines] = ['0032', '0037'].map((tag) =>
        new RegExp(`0020,${tag}\\) DS \\[(.*)]`).exec(dump)![1].split('\\').map(Number),
      )
      const peak = indexOfLargest(new Uint16Array(Uint8Array.from(bytes.subarray(-2048)).buffer))
      places.push(
        corner.map((mm, i) => mm + 2 * ((peak % 32) * cosines[i] + (peak >> 5) * cosines[3 + i])),
      )
    }
    expect(places).toEqual([
      [20, 26, 30],
      [10, 30, 36],
      [16, 20, 40],
    ])
  })
})
