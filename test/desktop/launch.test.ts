import { cpSync, symlinkSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { afterEach, expect, test, vi } from 'vitest'
import { launchFrom, obstacleOn } from '../../main/desktop/launch.ts'
import { ROOT } from '../support/environment.ts'
import { temporaryFolder } from '../support/temporary.ts'

afterEach(() => vi.unstubAllEnvs())

test.each([
  ['linux', { DISPLAY: ':0' }, false, undefined],
  ['linux', { WAYLAND_DISPLAY: 'wayland-0' }, false, undefined],
  ['darwin', {}, false, undefined],
  ['win32', {}, false, undefined],
  ['linux', {}, false, expect.stringContaining('no display')],
  ['linux', { DISPLAY: ':0' }, true, expect.stringContaining('root')],
  ['darwin', { STILLSCAN_WINDOW: 'browser' }, false, expect.stringContaining('STILLSCAN_WINDOW')],
] as const)('the obstacle on %s with %o, as root: %s', (platform, env, isRoot, obstacle) => {
  expect(obstacleOn({ platform, env, isRoot })).toEqual(obstacle)
})

test('Electron’s own installer is asked for the binary, and its failure is explained', async () => {
  const folder = temporaryFolder()
  for (const name of ['install.js', 'package.json', 'checksums.json']) {
    cpSync(join(ROOT, 'node_modules/electron', name), join(folder, name))
  }
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction')
  const asked: string[] = []
  const mirror = createServer((request, response) => {
    asked.push(request.url!)
    response.writeHead(404).end()
  })
  await new Promise<void>((resolve) => mirror.listen(0, '127.0.0.1', resolve))
  const url = `http://127.0.0.1:${(mirror.address() as AddressInfo).port}/`
  for (const name of Object.keys(process.env).filter((key) => /electron/i.test(key))) {
    vi.stubEnv(name, undefined)
  }
  vi.stubEnv('ELECTRON_MIRROR', url)
  vi.stubEnv('electron_config_cache', join(folder, 'cache'))

  const launch = await launchFrom(folder, [])
  mirror.close()
  expect(asked[0]).toMatch(/electron-v\d.*\.zip$/)
  expect(launch).toEqual({
    started: false,
    reason: expect.stringMatching(/^Electron’s binary .* could not be downloaded .*404.*$/),
  })
})
