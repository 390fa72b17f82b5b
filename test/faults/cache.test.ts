import Database from 'better-sqlite3'
import fc from 'fast-check'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { Cache } from '../../main/library/cache.ts'
import { cliOutput, runCli } from '../support/cli.ts'
import { ROOT } from '../support/environment.ts'
import { start } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { writePointScan } from './point-scan.ts'

let path: string
beforeEach(() => {
  vi.stubEnv('STILLSCAN_HOME', temporaryFolder())
  path = join(process.env.STILLSCAN_HOME!, 'cache.sqlite')
})
afterEach(() => vi.unstubAllEnvs())

const filled = (n: number, bytes = 20_000) => Buffer.alloc(bytes, n)

/** Whether the key has a value. A value that is not the stored one fails the test. */
function holds(cache: Cache, n: number, bytes?: number) {
  const value = cache.get(String(n)) as Uint8Array | undefined
  if (value !== undefined) expect(filled(n, bytes).equals(value)).toBe(true)
  return value !== undefined
}

function inDatabase<Result>(work: (database: Database.Database) => Result) {
  const database = new Database(path)
  try {
    return work(database)
  } finally {
    database.close()
  }
}

test.each([
  [
    'overwritten',
    () => fs.writeFileSync(path, 'not a database, though long enough to be one'.repeat(9)),
  ],
  ['cut short', () => fs.truncateSync(path, 20_000)],
  ['deleted', () => fs.rmSync(path)],
  [
    'given other tables',
    () => inDatabase((db) => db.exec('DROP TABLE contents; CREATE TABLE contents (x)')),
  ],
  [
    'changed inside a value',
    () => inDatabase((db) => db.exec('UPDATE contents SET value = zeroblob(99)')),
  ],
])('a cache that was %s is rebuilt', (_, damage) => {
  const cache = new Cache()
  cache.set('1', filled(1))
  damage()
  expect(holds(cache, 1)).toBe(false)
  cache.set('1', filled(1))
  expect(holds(cache, 1)).toBe(true)
})

test('no damage to its bytes makes the cache give a wrong value or stop storing', () => {
  const cache = new Cache()
  for (const n of [1, 2, 3]) cache.set(String(n), filled(n))
  const sound = fs.readFileSync(path)
  // A page holds its structure at both ends.
  const place = fc.tuple(fc.nat(sound.length / 16384 - 1), fc.integer({ min: -100, max: 100 }))
  const damage = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 8 })
  const property = fc.property(damage, (changes) => {
    const bytes = Buffer.from(sound)
    for (const [[page, at], value] of changes) bytes[16384 * page + ((at + 16384) % 16384)] = value
    fs.writeFileSync(path, bytes)
    for (const n of [1, 2, 3]) holds(cache, n)
    cache.set('4', filled(4))
    if (!holds(cache, 4)) cache.set('4', filled(4))
    expect(holds(cache, 4)).toBe(true)
  })
  fc.assert(property, { seed: 1, numRuns: 150 })
})

test('the file keeps to its limit by dropping what has gone unused for longest', () => {
  vi.stubEnv('STILLSCAN_CACHE_MB', '1')
  const cache = new Cache()
  for (let n = 0; n < 12; n++) {
    cache.set(String(n), filled(n, 200_000))
    expect(holds(cache, 0, 200_000)).toBe(true)
    expect(fs.statSync(path).size).toBeLessThanOrEqual(1e6)
  }
  cache.set('12', filled(12, 990_000))
  expect([1, 10, 11, 12].map((n) => holds(cache, n, 200_000))).toEqual([false, true, true, false])
})

test('writers that are killed at any moment leave only sound entries', async () => {
  vi.stubEnv('STILLSCAN_CACHE_MB', '20')
  const program = `import { Cache } from '${pathToFileURL(join(ROOT, 'main/library/cache.ts'))}'
    const cache = new Cache()
    for (let n = 0; n < 1000; n++) {
      cache.set(String(n % 8), Buffer.alloc(4e6, n % 8))
      if (n === 0) console.log('writing')
    }`
  for (const delayMs of [0, 7, 23, 61]) {
    const writer = start(process.execPath, ['--input-type=module', '--eval', program])
    await writer.firstLine()
    await setTimeout(delayMs)
    expect((await writer.stop('SIGKILL')).signal).toBe('SIGKILL')
    expect(inDatabase((db) => db.pragma('integrity_check', { simple: true }))).toBe('ok')
    expect([0, 1, 2, 3, 4, 5, 6, 7].filter((n) => holds(new Cache(), n, 4e6))).not.toEqual([])
  }
})

test('a data folder that cannot be made costs only a warning', async () => {
  const folder = temporaryFolder()
  const scan = writePointScan(folder)
  const env = { STILLSCAN_HOME: join(scan, 'home') }
  const { status, stderr } = await runCli(['recon', scan, '-o', join(folder, 'a.npy')], { env })
  expect(stderr.match(/The cache cannot be used/g)).toHaveLength(1)
  expect(status).toBe(0)
})

test('--no-cache leaves the data folder empty', async () => {
  const cwd = temporaryFolder()
  await cliOutput(['recon', writePointScan(cwd), '--no-cache', '-o', 'a.npy'], { cwd })
  expect(fs.readdirSync(process.env.STILLSCAN_HOME!)).toEqual([])
})

test('arrays of every width come back whole, among other values', () => {
  const value = {
    bytes: Uint8Array.of(1, 2, 3),
    nested: [
      { part: Float64Array.of(0, 0.1, -7).subarray(1) },
      Int32Array.of(-5),
      new Float32Array(0),
    ],
    text: 'λ',
  }
  const cache = new Cache()
  cache.set('mixed', value)
  expect(cache.get('mixed')).toEqual(value)
})
