import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { peakOf, valuesIn, writePointScan } from '../faults/point-scan.ts'
import { FROM_SOURCE } from '../support/cli.ts'
import { node20Path, ROOT } from '../support/environment.ts'
import { outputOf, runTool, start } from '../support/processes.ts'
import {
  installArchive,
  installFromGit,
  newProject,
  unpackArchive,
  USER_ENVIRONMENT,
} from './installs.ts'

const WITH_REGISTRY = process.env.STILLSCAN_TEST_REGISTRY === '1'

const TYPED_USE = `import { reconstruct, type Result } from 'stillscan'
const result: Result = await reconstruct('scan.list', { method: 'cg', matrix: [64] })
export const sum: number = result.values[0] + result.shape[0]
// @ts-expect-error There is no such method.
await reconstruct('scan.list', { method: 'magic' })`

describe.for([
  { name: 'unpacked from its archive', install: unpackArchive, runs: !FROM_SOURCE },
  { name: 'installed from its archive', install: installArchive, runs: WITH_REGISTRY },
  { name: 'installed from git', install: installFromGit, runs: WITH_REGISTRY },
])('$name, outside the checkout', ({ install, runs }) => {
  describe.runIf(runs)('stillscan', () => {
    const cwd = newProject()
    const stillscan = (...args: string[]) =>
      start(join(cwd, 'node_modules/.bin/stillscan'), args, {
        cwd,
        env: {
          ...USER_ENVIRONMENT,
          STILLSCAN_WINDOW: 'browser',
          DISPLAY: '',
          WAYLAND_DISPLAY: '',
          BROWSER: '',
        },
      })
    beforeAll(async () => {
      writePointScan(cwd)
      await install(cwd)
    }, 900_000)

    test('holds only what runs', () => {
      const names = readdirSync(join(cwd, 'node_modules/stillscan'))
      expect(names.filter((name) => !/^(README.md|node_modules)$/.test(name))).toEqual([
        'LICENSE',
        'bin',
        'examples',
        'out',
        'package.json',
        'resources',
      ])
    })

    test('reconstructs on workers, into formats that load files of their own', async () => {
      await outputOf(
        stillscan('recon', 'scan.list', '--matrix', '1280', '--threads', '2', '-o', 'a.npy'),
      )
      const values = valuesIn(join(cwd, 'a.npy'))
      expect(values).toHaveLength(1280 ** 2)
      expect(peakOf(values)).toBeGreaterThan(0)
      for (const [name, start] of [
        ['a.pdf', '%PDF'],
        ['a.png', '\x89PNG'],
        ['a.svg', '<'],
      ]) {
        await outputOf(stillscan('figure', 'scan.list', '-o', name))
        expect(readFileSync(join(cwd, name), 'latin1').slice(0, start.length)).toBe(start)
      }
    })

    test.runIf(WITH_REGISTRY)('corrects a head with no trace, and draws it', async () => {
      const scan = ['--matrix', '48', '--coils', '4', '--shots', '4']
      await outputOf(stillscan('simulate', 'head', ...scan, '-o', 'head'))
      await outputOf(stillscan('recon', 'head.h5', '-o', 'moved.npy'))
      await outputOf(stillscan('recon', 'head.h5', '--motion', 'auto', '-o', 'mended.npy'))
      const [moved, mended] = JSON.parse(
        await outputOf(
          stillscan(
            'compare',
            'moved.npy',
            'mended.npy',
            '--reference',
            'head_truth.npy',
            '--json',
          ),
        ),
      )
      expect(mended.nrmse).toBeLessThan(moved.nrmse / 2)
      await outputOf(stillscan('figure', 'head.h5', '--motion', 'auto', '-o', 'head.svg'))
      const figure = readFileSync(join(cwd, 'head.svg'), 'utf8')
      expect(figure).toContain('Uncorrected')
      expect(figure.match(/<image /g)!.length).toBeGreaterThanOrEqual(3)
    })

    test.runIf(WITH_REGISTRY)('runs an example that it ships', async () => {
      const example = 'node_modules/stillscan/examples/known-poses.js'
      expect(await runTool('node', [example], { cwd, env: USER_ENVIRONMENT })).toMatch(/\d/)
    })

    test('has the libraries for movies and for HDF5', async () => {
      await outputOf(stillscan('animate', 'scan.list', '--frames', '2', '-o', 'a.mp4'))
      expect(readFileSync(join(cwd, 'a.mp4'), 'latin1').slice(4, 8)).toBe('ftyp')
      await outputOf(stillscan('convert', 'scan.list', '-o', 'a.h5'))
      expect(JSON.parse(await outputOf(stillscan('info', 'a.h5', '--json'))).coils).toBe(2)
    })

    test('serves the window where Electron is not to be had', async () => {
      const running = stillscan('scan.list')
      const url = await running.firstLine()
      const page = await (await fetch(url)).text()
      const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)![1], url))
      expect(script.headers.get('content-type')).toMatch(/javascript/)
      await running.stop()
    })

    test('is a library for the oldest Node that it supports', async () => {
      const program = `import { reconstruct } from 'stillscan'
        const recipe = { matrix: [1280], removePeriphery: 0.25 }
        const result = await reconstruct('scan.list', recipe, { threads: 2, cache: true })
        await result.save('b.nii.gz')
        console.log(result.shape.join())`
      const node = node20Path() ?? process.execPath
      expect(await runTool(node, ['--input-type=module', '--eval', program], { cwd })).toBe(
        '1280,1280\n',
      )
    })

    test('has types that accept right calls and refuse wrong ones', async () => {
      writeFileSync(join(cwd, 'use.ts'), TYPED_USE)
      const tsc = [
        join(ROOT, 'node_modules/typescript/bin/tsc'),
        '--noEmit',
        '--strict',
        '--skipDefaultLibCheck',
        '--module',
        'nodenext',
        'use.ts',
      ]
      expect(await runTool(process.execPath, tsc, { cwd })).toBe('')
    })
  })
})
