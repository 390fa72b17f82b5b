import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { quoted } from '../../main/api/command-line.ts'
import { startServer } from '../../main/api/server.ts'
import { staticFile } from '../../main/api/static-files.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { frameReader } from '../../src/protocol/frames.ts'
import { REQUESTS } from '../../src/protocol/requests.ts'
import { cliOutput, runCli, startCli } from '../support/cli.ts'
import { runTool } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { clientOf, type Call } from './client.ts'

const [home, folder] = [temporaryFolder(), temporaryFolder()]
const scan = join(folder, 'scan.list')
const SMALL = ['simulate', 'breath-hold', '--matrix', '16,16,8', '--coils', '2', '-o']
let address: URL
let call: Call

/** `fetch` would correct the Host header and tidy the path. */
function statusOf(
  method: string,
  path: string,
  headers: Record<string, string> = {},
): Promise<number | undefined> {
  return new Promise((resolve, reject) => {
    const sent = request(
      { host: address.hostname, port: address.port, method, path, headers, agent: false },
      (response) => {
        resolve(response.statusCode)
        sent.destroy()
      },
    )
    sent.on('error', reject).end(method === 'POST' ? '{}' : undefined)
  })
}

beforeAll(async () => {
  await cliOutput([...SMALL, scan])
  const flags = ['--duration', '35', '--motion', 'mask', '--trace', join(folder, 'scan_trace.txt')]
  address = new URL(
    await startCli(['serve', scan, ...flags, '--port', '0'], {
      env: { STILLSCAN_HOME: home },
    }).firstLine(),
  )
  call = clientOf(address.href)
})

describe('stillscan serve', () => {
  it('prints a loopback address, with a new token each time', async () => {
    const other = await startServer({ files: [] }, 0)
    await other.close()
    expect(address.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/)
    expect(new URL(other.url).search).not.toBe(address.search)
  })

  it('gives the token for a ticket, once', async () => {
    const { url, ticketUrl, close } = await startServer({ files: [] }, 0)
    const follow = async () => (await fetch(ticketUrl)).url
    expect([await follow(), await follow()]).toEqual([url, ticketUrl])
    await close()
  })

  it('opens with the recipe of its flags, until work has been saved', async () => {
    const { files, recipe } = await call('start', {})
    expect(files).toEqual([scan])
    expect(recipe).toMatchObject({
      motion: 'mask',
      duration: 35,
      trace: { name: 'scan_trace.txt' },
    })
    await call('saveWork', { path: scan, work: { recipe: parseRecipe(), regions: [] } })
    expect((await call('start', {})).recipe).toBeUndefined()
  })

  it('needs the token on every route', async () => {
    for (const name of [...Object.keys(REQUESTS), 'upload', 'unknown']) {
      expect(await statusOf('POST', `/api/${name}`), name).toBe(401)
      expect(await statusOf('GET', `/api/${name}`), name).toBe(401)
      expect(await statusOf('POST', `/api/${name}`, { authorization: 'Bearer wrong' }), name).toBe(
        401,
      )
    }
    expect(await statusOf('POST', '/%61pi/library')).toBe(401)
  })

  it('refuses another host or origin, but not the port of a tunnel', async () => {
    const path = `/api/library${address.search}`
    expect(
      await statusOf('POST', path, { host: 'localhost:9000', origin: 'http://localhost:9000' }),
    ).toBe(200)
    for (const host of ['example.test', 'localhost.example.test'])
      expect(await statusOf('POST', path, { host })).toBe(403)
    for (const origin of ['http://example.test', 'null', 'http://127.0.0.1:1'])
      expect(await statusOf('POST', path, { origin })).toBe(403)
  })

  it('serves nothing from outside its folder', async () => {
    writeFileSync(join(folder, 'secret.txt'), 'secret')
    expect((await staticFile(folder, '/secret.txt')).status).toBe(200)
    for (const path of [
      '/../secret.txt',
      '/..%2fsecret.txt',
      '/a/../../secret.txt',
      '/..\\secret.txt',
      `/${folder}/secret.txt`,
    ])
      expect((await staticFile(join(folder, 'public'), path)).status, path).toBe(404)
    expect(await statusOf('GET', '/../main/cli.js')).toBe(404)
  })

  it('limits the size of requests, and refuses malformed ones', async () => {
    expect(
      await statusOf('POST', `/api/saveWork${address.search}`, { 'content-length': `${2 ** 26}` }),
    ).toBe(413)
    expect(
      await statusOf('POST', `/api/upload${address.search}`, { 'content-length': `${2 ** 35}` }),
    ).toBe(413)
    expect(await statusOf('POST', `/api/reconstruct${address.search}`)).toBe(400)
    expect(await statusOf('POST', `/api/constructor${address.search}`)).toBe(404)
  })

  it('allows the page nothing from elsewhere, and no inline code', async () => {
    const policy = (await fetch(address)).headers.get('content-security-policy')
    expect(policy).toContain("default-src 'none'; script-src 'self';")
    expect(policy).not.toMatch(/unsafe|\*|http/)
  })

  it('keeps an upload within its folder', async () => {
    const send = async (name: string) => {
      const url = `${address.origin}/api/upload${address.search}&batch=../..&name=${encodeURIComponent(name)}`
      const response = await fetch(url, { method: 'POST', body: 'samples' })
      return frameReader()(new Uint8Array(await response.arrayBuffer()))[0]
    }
    for (const name of ['../escaped', '..', 'a\\b', ''])
      expect(await send(name)).toHaveProperty('error')
    const { result } = (await send('raw 1.data')) as { result: string }
    expect(result.startsWith(join(home, 'uploads'))).toBe(true)
    expect(readFileSync(result, 'utf8')).toBe('samples')
  })

  it('stops the work of a client that leaves', async () => {
    const leave = new AbortController()
    const body = JSON.stringify({
      name: 'breath-hold',
      settings: { matrix: [128, 128, 64], coils: 16 },
    })
    const response = await fetch(`${address.origin}/api/simulate${address.search}`, {
      method: 'POST',
      body,
      signal: leave.signal,
    })
    const reader = response.body!.getReader()
    const written = () =>
      existsSync(join(home, 'simulations')) ? readdirSync(join(home, 'simulations')).join() : ''
    while (!written().includes('.part')) await reader.read()
    leave.abort()
    await expect.poll(written, { timeout: 60_000 }).not.toContain('.part')
    expect(written()).toBe('')
  })

  it('shows nothing of a scan that has changed or gone', async () => {
    const path = join(folder, 'fleeting.list')
    await cliOutput([...SMALL, path])
    const { id: setup } = await call('correct', { path, recipe: parseRecipe() })
    const moment = {
      setup,
      index: { frame: 0, echo: 0, slice: 4 },
      taken: 50,
      part: 'magnitude',
      withUncorrected: false,
    } as const
    await call('preview', moment)
    expect(await call('changed', { setup })).toBe(false)
    rmSync(join(folder, 'fleeting.data'))
    expect(await call('changed', { setup })).toBe(true)
    await expect(call('preview', moment)).rejects.toThrow(/fleeting\.data has changed or gone/)
  })

  it('says why it cannot start', async () => {
    expect(await runCli(['serve', '--port', address.port])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/Port \d+ cannot be used/),
    })
    expect(await runCli(['serve', 'absent.list'])).toMatchObject({ status: 1, stdout: '' })
    expect((await runCli(['serve', '--port', '70000'])).status).toBe(2)
  })
})

it('falls back from the desktop window to the browser, and says why', async () => {
  const env = {
    STILLSCAN_WINDOW: 'browser',
    DISPLAY: undefined,
    WAYLAND_DISPLAY: undefined,
    BROWSER: undefined,
    PATH: '',
  }
  const running = startCli([scan], { env })
  expect((await clientOf(await running.firstLine())('start', {})).files).toEqual([scan])
  expect((await running.stop()).stderr).toMatch(/STILLSCAN_WINDOW.*browser instead/)
})

it.skipIf(process.platform === 'win32')(
  'quotes a command so that the shell takes each word as it is',
  async () => {
    const words = ['plain.list', "it's $(echo no) `x` *;\n\\", '', '~', '-1.5']
    const printed = await runTool('sh', [
      '-c',
      `printf '[%s]' ${words.map((word) => quoted(word)).join(' ')}`,
    ])
    expect(printed).toBe(words.map((word) => `[${word}]`).join(''))
  },
)
