import { ESLint } from 'eslint'
import { expect, test } from 'vitest'
import { ROOT } from '../support/environment.ts'

const eslint = new ESLint({ cwd: ROOT })

async function refusals(filePath: string, target: string) {
  const [{ messages }] = await eslint.lintText(`import '${target}'\nawait import('${target}')\n`, {
    filePath,
  })
  return messages.map((message) => message.ruleId)
}

test.each([
  ['src/recon/a.ts', 'node:fs'],
  ['src/recon/a.ts', 'fs/promises'],
  ['src/recon/a.ts', 'vue'],
  ['src/recon/deep/a.ts', '../../../main/files.ts'],
  ['src/scan/a.ts', '../numerics/complex.ts'],
  ['src/numerics/fft/a.ts', '../../scan/scan.ts'],
  ['src/scan/a.ts', '../model/move.ts'],
  ['src/model/a.ts', '../recon/options.ts'],
  ['src/model/a.ts', '../motion/estimate.ts'],
  ['src/model/a.ts', 'node:fs'],
  ['src/playback/a.ts', '../export/table.ts'],
  ['main/a.ts', 'electron'],
  ['main/a.ts', '../test/support/cli.ts'],
  ['renderer/a.ts', '../main/files.ts'],
  ['electron/a.ts', '../renderer/main.ts'],
])('%s may not import %s', async (file, target) => {
  expect(await refusals(file, target)).toEqual(['no-restricted-imports', 'no-restricted-syntax'])
})

test.each([
  ['src/recon/a.ts', '../numerics/complex.ts'],
  ['src/model/a.ts', '../scan/scan.ts'],
  ['src/model/a.ts', '../numerics/complex.ts'],
  ['src/model/a.ts', '../work/task.ts'],
  ['src/export/a.ts', '../playback/player.ts'],
  ['main/a.ts', 'node:fs'],
  ['renderer/a.ts', '../src/scan/scan.ts'],
  ['electron/a.ts', '../main/files.ts'],
])('%s may import %s', async (file, target) => {
  expect(await refusals(file, target)).toEqual([])
})

test.each([
  ['export function twice(x: number): number { return 2 * x }', 1],
  ['/** The twice. */\nexport const twice = (x: number): number => 2 * x', 1],
  ['// Doubles a number: 2·x.\nexport class Twice { x = 2 }', 1],
  ['const STEPS = { first: 2 ** 4 } as const\nconsole.log(STEPS)', 1],
  ['/** Doubles a number: 2·x. */\nexport const twice = (x: number): number => 2 * x', 0],
])('a textbook layer with %j lacks %i comments', async (code, count) => {
  const [{ messages }] = await eslint.lintText(code, { filePath: 'src/model/a.ts' })
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(count).fill('stillscan/explained'))
})
