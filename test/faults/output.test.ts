import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { asOneOutput, checkOutput, writeWhole } from '../../main/output.ts'
import { CLI, cliOutput } from '../support/cli.ts'
import { lacks, ROOT } from '../support/environment.ts'
import { runTool, start } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { writePointScan } from './point-scan.ts'

function folderWithOldImage() {
  const folder = temporaryFolder()
  fs.writeFileSync(join(folder, 'image.npy'), 'old')
  return { folder, path: join(folder, 'image.npy') }
}

/** A process that has written half of a file, and waits. */
async function halfWayThrough(path: string) {
  const program = `import { writeWhole } from '${pathToFileURL(join(ROOT, 'main/output.ts'))}'
    await writeWhole(process.argv[1], async function* () {
      yield Buffer.from('half')
      console.log('waiting')
      await new Promise((resolve) => setTimeout(resolve, 60_000))
    }())`
  const running = start(process.execPath, ['--input-type=module', '--eval', program, path])
  await running.firstLine()
  return running
}

describe('a writer that is stopped', () => {
  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'] as const)('by %s leaves nothing', async (signal) => {
    const { folder, path } = folderWithOldImage()
    expect(await (await halfWayThrough(path)).stop(signal)).toMatchObject({ signal })
    expect(fs.readdirSync(folder)).toEqual(['image.npy'])
    expect(fs.readFileSync(path, 'utf8')).toBe('old')
  })

  test('by SIGKILL keeps the old file, and the next writer clears up after it alone', async () => {
    const { folder, path } = folderWithOldImage()
    const living = await halfWayThrough(join(folder, 'other.npy'))
    await (await halfWayThrough(path)).stop('SIGKILL')
    expect(fs.readFileSync(path, 'utf8')).toBe('old')
    await writeWhole(path, 'new')
    expect(fs.readdirSync(folder)).toEqual([
      expect.stringContaining(`-${living.child.pid}-`),
      'image.npy',
    ])
  })
})

test('files that belong together appear together or not at all', async () => {
  const { folder, path } = folderWithOldImage()
  const failing = asOneOutput(async () => {
    await writeWhole(path, 'new')
    await writeWhole(join(path, 'inside-a-file'), 'new')
  })
  await expect(failing).rejects.toThrow(/inside-a-file cannot be written/)
  expect(fs.readdirSync(folder)).toEqual(['image.npy'])
  expect(fs.readFileSync(path, 'utf8')).toBe('old')
})

test.skipIf(lacks('mkfifo'))(
  'an output keeps the link, the privacy or the pipe that it is written to',
  async () => {
    const { folder, path } = folderWithOldImage()
    const [link, pipe] = [join(folder, 'link'), join(folder, 'pipe')]
    fs.chmodSync(path, 0o600)
    fs.symlinkSync(path, link)
    await writeWhole(link, 'new')
    expect([fs.readFileSync(path, 'utf8'), fs.statSync(path).mode & 0o777]).toEqual(['new', 0o600])

    await runTool('mkfifo', [pipe])
    const [read] = await Promise.all([readFile(pipe, 'utf8'), writeWhole(pipe, 'piped')])
    expect([read, fs.statSync(pipe).isFIFO()]).toEqual(['piped', true])
  },
)

test('an output with the longest possible name is written', async () => {
  const path = join(temporaryFolder(), 'n'.repeat(255))
  await writeWhole(path, 'new')
  expect(fs.readFileSync(path, 'utf8')).toBe('new')
})

test('a source is refused as an output under any of its names, and so is a folder', () => {
  const { folder, path } = folderWithOldImage()
  fs.symlinkSync(path, join(folder, 'link'))
  expect(() => checkOutput(join(folder, 'link'), [path])).toThrow(/is a source file/)
  expect(() => checkOutput(folder)).toThrow(/is a folder/)
  expect(() => checkOutput(join(path, 'image.png'))).toThrow(/not a folder/)
})

/** Runs a shell script in a folder that holds 200 kB, on a file system that only it can see. */
function onSmallDisk(script: string, ...args: string[]) {
  const mounted = `mount -t tmpfs -o size=200k tmpfs "$0" && cd "$0" && ${script}`
  const unshare = ['--map-root-user', '--mount', 'sh', '-c', mounted, temporaryFolder(), ...args]
  return spawnSync('unshare', unshare, { encoding: 'utf8' })
}

describe.skipIf(onSmallDisk('echo mounted').stdout !== 'mounted\n')('on a full disk', () => {
  const recon = () => [
    process.execPath,
    CLI,
    'recon',
    writePointScan(temporaryFolder()),
    '--matrix',
    '256',
  ]

  test.each([['-o image.npy'], ['-o small.png -o image.cfl'], ['--matrix 512 -o series/']])(
    'recon %s says so and changes nothing',
    (outputs) => {
      const script = `echo old > image.npy; "$@" ${outputs}; echo $?; ls -A; cat image.npy`
      const { stdout, stderr } = onSmallDisk(script, ...recon())
      expect(stdout).toBe('1\nimage.npy\nold\n')
      expect(stderr).toMatch(/^error: (image\.\w+|series\/) cannot be written: the disk is full/m)
    },
  )

  test('a cache that cannot grow costs only a warning, and stays sound', async () => {
    const folder = temporaryFolder()
    const command = recon()
    const script = `export STILLSCAN_HOME="$PWD"; "$@" -o ${folder}/1.npy && "$@" -o ${folder}/2.npy`
    const { status, stderr } = onSmallDisk(script, ...command)
    expect(stderr).toMatch(/warning: The cache cannot be used \(.*full\)/)
    expect(status).toBe(0)
    await cliOutput([...command.slice(2), '--no-cache', '-o', join(folder, 'right.npy')])
    expect(
      fs.readFileSync(join(folder, '2.npy')).equals(fs.readFileSync(join(folder, 'right.npy'))),
    ).toBe(true)
  })
})
