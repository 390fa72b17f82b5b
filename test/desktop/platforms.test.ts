import { DefaultDeserializer, DefaultSerializer } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { afterEach, expect, test, vi } from 'vitest'
import { canSandbox } from '../../electron/arguments.ts'
import { undoAsByKeys } from '../../electron/undo.ts'
import { Cache } from '../../main/library/cache.ts'
import { threadsThatFit } from '../../main/memory.ts'
import { noticesFor } from '../../scripts/notices.js'
import { lacksPackages } from '../../scripts/project.js'
import { randomExport } from '../export/fixtures.ts'
import { temporaryFolder } from '../support/temporary.ts'

afterEach(() => {
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
  Reflect.deleteProperty(process.versions, 'electron')
})

test('the sandbox is insisted on, unless the AppImage has had to turn it off', () => {
  expect(
    [
      ['app', 'a.list'],
      ['app', '--no-sandbox', 'a.list'],
    ].map(canSandbox),
  ).toEqual([true, false])
})

test.each([
  ['undo', false, ['page undo']],
  ['redo', false, ['page redo']],
  ['undo', true, ['field undo']],
  ['redo', true, ['field redo']],
] as const)('the menu’s %s happens once, in a field: %s', async (step, isTyping, wanted) => {
  const done: string[] = []
  const activeElement = new EventTarget()
  activeElement.addEventListener('keydown', (event) => {
    const { key, ctrlKey, shiftKey } = event as Event & Record<string, unknown>
    if (isTyping || key !== 'z' || !ctrlKey) return
    event.preventDefault()
    done.push(shiftKey ? 'page redo' : 'page undo')
  })
  function KeyboardEvent(type: string, { bubbles, cancelable, ...keys }: Record<string, boolean>) {
    return Object.assign(new Event(type, { bubbles, cancelable }), keys)
  }
  const page = { document: { activeElement }, KeyboardEvent }
  await undoAsByKeys(
    {
      executeJavaScript: async (code) => runInNewContext(code, page),
      undo: () => done.push('field undo'),
      redo: () => done.push('field redo'),
    },
    step,
  )
  expect(done).toEqual(wanted)
})

test('the cache passes by what a newer V8 wrote, and keeps it', () => {
  vi.stubEnv('STILLSCAN_HOME', temporaryFolder())
  const warn = vi.spyOn(console, 'error')
  const header = vi.spyOn(DefaultSerializer.prototype, 'writeHeader')
  header.mockImplementation(function (this: DefaultSerializer) {
    this.writeRawBytes(Uint8Array.of(0xff, 99))
  })
  const newer = new Cache()
  newer.set('scan', 'theirs')
  header.mockRestore()
  const own = new Cache()
  expect(own.get('scan')).toBeUndefined()
  own.set('scan', 'ours')
  expect(own.get('scan')).toBe('ours')
  vi.spyOn(DefaultDeserializer.prototype, 'readHeader').mockReturnValue(true)
  vi.spyOn(DefaultDeserializer.prototype, 'readValue').mockImplementation(function (
    this: DefaultDeserializer,
  ) {
    return this.readRawBytes(10).toString('latin1')
  })
  expect(newer.get('scan')).toContain('theirs')
  expect(warn).not.toHaveBeenCalled()
})

test('work beyond Electron’s memory is sent to the command line, which takes it', () => {
  vi.stubEnv('STILLSCAN_MEMORY_MB', '256000')
  const { scan, recipe } = randomExport({ matrix: [2, 2, 2] }, { frames: 400 })
  const plan = () => threadsThatFit(scan, { ...recipe, matrix: [256, 256, 256], method: 'direct' })
  Object.assign(scan, { trajectory: { dimensions: 3 } })
  expect(plan()).toBeGreaterThan(1)
  Object.assign(process.versions, { electron: '45.0.0' })
  expect(plan).toThrow(/there is 16(\.0)? GB[^]*stillscan recon/)
})

test('the package `node` is missed only under an old Node', () => {
  const installed = { 'node_modules/zod': { version: '4' } }
  const optional = { version: '24', optional: true }
  const locked = { ...installed, 'node_modules/node': optional, 'node_modules/fsevents': optional }
  expect(['20.20.2', '22.0.0'].map((node) => lacksPackages(locked, installed, node))).toEqual([
    true,
    false,
  ])
  expect(lacksPackages(locked, { ...installed, 'node_modules/node': optional }, '20.20.2')).toBe(
    false,
  )
  expect(lacksPackages(locked, { 'node_modules/zod': { version: '3' } }, '24.0.0')).toBe(true)
})

test('the notices name what lies within a bundled package, and what an installer carries', () => {
  const notices = noticesFor(['d3-delaunay', 'h264-mp4-encoder'])
  expect(notices).toMatch(/## delaunator \S+ \(ISC\)\s+ISC License\s+Copyright/)
  expect(notices).toMatch(/libmp4v2, under the Mozilla/)
  expect(notices).toMatch(/## @resvg\/resvg-wasm \S+ \(MPL-2.0\)/)
  expect(notices).not.toContain('## vitest')
})
