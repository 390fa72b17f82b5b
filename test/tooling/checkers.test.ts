import { writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { CHECKER_NAMES, checkerPath } from '../support/checkers.ts'
import { lacks } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'

/** A folder of programs that bear the checkers' names and run `script`. */
function impostors(script: string): string {
  const folder = temporaryFolder()
  for (const name of [...CHECKER_NAMES, 'convert', 'magick', 'node', 'python3'])
    writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 })
  return folder
}

afterEach(() => void vi.unstubAllEnvs())

describe.skipIf(process.platform === 'win32')('a program with the name of a checker', () => {
  it.each([
    ['fails', 'echo "Invalid drive specification."; exit 4'],
    ['succeeds at nothing', 'exit 0'],
    ['repeats its call', 'echo "$0" "$@"'],
    ['only claims to be one', 'echo "Version: ImageMagick 7"'],
  ])('is not taken for it if it %s', (_, script) => {
    const folder = impostors(script)
    vi.stubEnv('PATH', folder)
    expect(CHECKER_NAMES.filter((name) => checkerPath(name)?.startsWith(folder))).toEqual([])
  })

  it('makes the tests that need the checker skip, and fail in CI', () => {
    vi.stubEnv('PATH', impostors('exit 0'))
    vi.stubEnv('CI', 'true')
    expect(() => lacks('imagemagick')).toThrow('Missing: imagemagick')
    vi.stubEnv('CI', undefined)
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined)
    expect(lacks('imagemagick')).toBe(true)
    expect(warn).toHaveBeenCalledWith('Skipping tests for want of: imagemagick')
    warn.mockRestore()
  })

  it.skipIf(lacks('imagemagick'))('does not hide the real one further along the path', async () => {
    vi.stubEnv('PATH', impostors('exit 4') + delimiter + process.env.PATH)
    expect(await runTool('imagemagick', ['-version'])).toContain('ImageMagick')
  })
})

it('a checker without a trial cannot be asked for', () => {
  expect(() => lacks('convert')).toThrow('Add a trial of convert')
})
