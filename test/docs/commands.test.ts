import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { afterEach, expect, test, vi } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { commandOutput } from '../support/command.ts'
import { ROOT } from '../support/environment.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { codeSpans, commandsIn, PAGES, type Block } from './pages.ts'
import { allFlags, parse } from './program.ts'

/** The only commands in blocks that are not run here, and the tests that cover them. */
const NOT_RUN: Record<string, string> = {
  'npm start': 'test/install',
  'npm test': 'this run',
  'sbatch sharded/stillscan.sbatch': 'test/export/slurm.test.ts',
}
/** The manual names these flags of Node, npm, Slurm and the benchmarks. */
const FOREIGN_FLAGS = [
  '--array',
  '--cpu-prof',
  '--global',
  '--help',
  '--include',
  '--inspect',
  '--omit',
  '--repeats',
]

async function runBlock(block: Block): Promise<void> {
  const { language, file, text } = block
  if (file) return writeFileSync(file, text)
  if (language === 'js') {
    const library = JSON.stringify(join(ROOT, 'main/index.ts'))
    writeFileSync('example.mjs', text.replace("'stillscan'", library))
    vi.spyOn(console, 'log').mockReturnValue()
    return import(resolve('example.mjs'))
  }
  expect(language, `Nothing runs this block:\n${text}`).toBe('sh')
  for (const line of commandsIn(block).filter((line) => !(line in NOT_RUN))) {
    expect(line, 'A command that needs no particular shell').toMatch(/^stillscan [^$"'|<>&;*]+$/)
    await expect(commandOutput(line.split(' ').slice(1)), line).resolves.toBeTypeOf('string')
    expect(process.exitCode, line).toBeFalsy()
  }
}

afterEach(() => {
  process.chdir(ROOT)
  process.exitCode = undefined
  vi.restoreAllMocks()
})

const runnable = PAGES.map(({ name, blocks }) => ({
  name,
  blocks: blocks.filter(({ language }) => !['math', 'text'].includes(language)),
})).filter(({ blocks }) => blocks.length > 0)

test.each(runnable)('$name runs as written, in an empty folder', async ({ blocks }) => {
  process.chdir(temporaryFolder())
  for (const block of blocks) await runBlock(block)
})

test('every exemption is in use, and no command hides in an indented block', () => {
  const commands = PAGES.flatMap(({ blocks }) => blocks.flatMap(commandsIn))
  expect(Object.keys(NOT_RUN).filter((line) => !commands.includes(line))).toEqual([])
  expect(PAGES.filter(({ prose }) => /^ +(```|(npx )?stillscan )/m.test(prose))).toEqual([])
})

test('the commands that are not run, and those within sentences, parse', async () => {
  const lines = [...PAGES.flatMap(codeSpans), ...Object.keys(NOT_RUN)]
    .map((code) => code.replace(/^npx /, ''))
    .filter((code) => /^stillscan [a-z]+ .*-/.test(code) && !/ NAME | --help/.test(code))
  expect(lines.length).toBeGreaterThan(3)
  for (const line of new Set(lines)) await parse(line)
  await expect(parse('stillscan serve --prot 1')).rejects.toThrow('unknown option')
})

test('every flag and npm script that the manual names exists', async () => {
  const code = PAGES.flatMap(codeSpans).join('\n')
  const flags = new Set([...(await allFlags()), ...FOREIGN_FLAGS])
  expect(code.match(/(?<![\w-])--[a-z][\w-]*/g)!.filter((flag) => !flags.has(flag))).toEqual([])
  expect(code.match(/(?<=npm run )\w+/g)!.filter((name) => !(name in manifest.scripts))).toEqual([])
})
