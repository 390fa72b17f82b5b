import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { FROM_SOURCE } from '../support/cli.ts'
import { node20Path, ROOT } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'

const FOLDER = join(ROOT, 'examples')
const NAMES = readdirSync(FOLDER).filter((name) => name.endsWith('.js'))

// Each imports the built package by its name, and fails if its own assertion does.
test.skipIf(FROM_SOURCE).each(NAMES)('%s runs on the oldest Node at hand', async (name) => {
  const node = node20Path() ?? process.execPath
  expect(await runTool(node, [join(FOLDER, name)], { cwd: temporaryFolder() })).toMatch(/\d/)
})

test('the manual links to every example', () => {
  const manual = readFileSync(join(ROOT, 'docs/library.md'), 'utf8')
  expect(NAMES.filter((name) => !manual.includes(`(../examples/${name})`))).toEqual([])
})
