import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import { expect, it } from 'vitest'
import { runExport } from '../../main/api/export-work.ts'
import { withFiles } from '../../main/files.ts'
import { Workbench } from '../../main/workbench.ts'
import type { Comparison } from '../../src/measure/compare.ts'
import { attachTrace } from '../../src/pipeline/attach-trace.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { smallBreathHold } from './fixtures.ts'

it("the window's table of errors shows the correction's gain, and cannot replace the trace", async () => {
  const folder = temporaryFolder()
  const { scan, truth } = await smallBreathHold(folder)
  const plain = parseRecipe({ motion: 'shift', fov: [400, 300, 250], duration: 35 })
  const { recipe } = await withFiles((files) =>
    attachTrace(plain, join(folder, 'breath_trace.txt'), files),
  )
  const bench = { workbench: new Workbench({ threads: 1, cache: false }), job: {} }
  const output = join(folder, 'errors.csv')
  const request = {
    ...{ path: scan, recipe, output, reference: { source: truth, fitScale: false } },
    regions: [{ name: 'body', shape: 'ellipse', x: 4, y: 4, width: 24, height: 16 } as const],
  }
  await runExport('exportErrors', request, bench)
  const { data } = Papa.parse<Comparison & { echo: number }>(readFileSync(output, 'utf8').trim(), {
    header: true,
    dynamicTyping: true,
  })
  expect(data.map(({ image, echo, roi }) => `${image} ${echo} ${roi}`)).toEqual(
    ['Uncorrected', 'Corrected'].flatMap((image) =>
      ['0 all', '0 body', '1 all', '1 body'].map((row) => `${image} ${row}`),
    ),
  )
  expect(data[5].nrmse).toBeLessThan(data[1].nrmse)
  await expect(runExport('exportErrors', { ...request, trace: output }, bench)).rejects.toThrow(
    'source file',
  )
  await bench.workbench.close()
})
