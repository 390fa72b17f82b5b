import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { lacks, node20Path, ROOT } from '../support/environment.ts'
import { start } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'

/** The real launcher, in front of a program that shows what it was given. */
function packageOf(program: string, withBundledNode = true) {
  const folder = temporaryFolder()
  cpSync(join(ROOT, 'bin'), join(folder, 'bin'), { recursive: true })
  mkdirSync(join(folder, 'out/main'), { recursive: true })
  writeFileSync(
    join(folder, 'package.json'),
    '{"type":"module","scripts":{"start":"node bin/stillscan.js"}}',
  )
  writeFileSync(join(folder, 'out/main/cli.js'), program)
  if (withBundledNode) symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'))
  return folder
}

function launch(program: string, args: string[] = [], withBundledNode = true) {
  const launcher = join(packageOf(program, withBundledNode), 'bin/stillscan.js')
  return start(node20Path()!, [launcher, ...args])
}

const BUSY = `import { writeSync } from 'node:fs'
writeSync(1, 'busy\\n')
for (const end = Date.now() + 30_000; Date.now() < end; );
writeSync(1, 'survived\\n')`

describe.skipIf(lacks('node20'))('on Node 20, the launcher', () => {
  test('moves to a newer Node with the arguments, and returns its status', async () => {
    const args = ['a b', '$HOME', '--version', '']
    const program = `console.log(JSON.stringify([process.versions.node, process.argv.slice(2)]))
      process.exitCode = 2`
    const { status, stdout } = await launch(program, args).ended
    expect(JSON.parse(stdout)).toEqual([expect.stringMatching(/^24\./), args])
    expect(status).toBe(2)
  })

  test('lets the command answer a signal', async () => {
    const running = launch(`process.on('SIGTERM', () => process.exit(7))
      setTimeout(() => {}, 30_000)
      console.log('ready')`)
    await running.firstLine()
    expect((await running.stop('SIGTERM')).status).toBe(7)
  })

  // The output closes only once the command, which shares it, has ended too.
  test.each(['SIGINT', 'SIGTERM', 'SIGKILL'] as const)(
    'takes a busy command along when it gets %s',
    async (signal) => {
      const running = launch(BUSY)
      await running.firstLine()
      expect(await running.stop(signal)).toMatchObject({ signal, stdout: 'busy\n' })
    },
  )

  test('says what to do if the bundled Node is missing', async () => {
    const { status, stderr } = await launch('', [], false).ended
    expect(status).toBe(1)
    expect(stderr).toMatch(/needs Node 22[^]*npm rebuild node/)
  })
})

test('a signal to "npm start" ends the command too', async () => {
  const cwd = packageOf(`console.log('ready'); setTimeout(() => console.log('survived'), 30_000)`)
  const running = start('npm', ['--silent', 'start'], { cwd })
  await running.firstLine()
  expect((await running.stop('SIGTERM')).stdout).toBe('ready\n')
})
