import Database from 'better-sqlite3'
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  truncateSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { beforeEach, describe, expect, it } from 'vitest'
import { openDatabase } from '../../main/library/database.ts'
import { Library } from '../../main/library/library.ts'
import { MIGRATIONS } from '../../main/library/migrations.ts'
import { startCli } from '../support/cli.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { clientOf } from './client.ts'

const NOTES = `'); DROP TABLE entries; -- <b>Müller</b> 肝`
let home: string, file: string, scan: string

function withLibrary<Result>(work: (library: Library) => Result): Result {
  const library = new Library()
  try {
    return work(library)
  } finally {
    library.close()
  }
}

const contents = () =>
  withLibrary((library) => ({
    notes: library.entries().map(({ notes }) => notes),
    said: library.notes.map(({ text }) => text).join(),
  }))
const keptAside = () =>
  readdirSync(home)
    .filter((name) => name.includes('damaged'))
    .map((name) => readFileSync(join(home, name)))

beforeEach(() => {
  process.env.STILLSCAN_HOME = home = temporaryFolder()
  file = join(home, 'library.sqlite')
  scan = join(temporaryFolder(), 'scan.list')
  writeFileSync(scan, 'a scan')
  withLibrary((library) => {
    library.add({ path: scan, kind: 'scan', fingerprint: 'a' })
    library.change(scan, { notes: NOTES, work: { reference: join(scan, '../truth.npy') } })
  })
})

describe('the library', () => {
  it('keeps text as it was typed', () => {
    expect(contents()).toEqual({ notes: [NOTES], said: '' })
  })

  it.each([
    ['its header', (bytes: Buffer) => bytes.fill(7, 0, 100)],
    ['a page', (bytes: Buffer) => bytes.fill(7, 4096, 8192)],
    ['its end', (bytes: Buffer) => bytes.subarray(0, 5000)],
  ])('is kept aside and restored from its backup when %s is damaged', (_, damage) => {
    const damaged = damage(readFileSync(file))
    writeFileSync(file, damaged)
    expect(contents()).toEqual({ notes: [NOTES], said: expect.stringMatching(/damaged.*restored/) })
    expect(keptAside()).toEqual([damaged])
  })

  it('is restored when it has been emptied', () => {
    truncateSync(file)
    expect(contents().notes).toEqual([NOTES])
  })

  it('recovers from damage while it is open', () => {
    withLibrary((library) => {
      writeFileSync(file, readFileSync(file).fill(7))
      expect(library.entries()).toHaveLength(1)
      expect(library.notes[0].text).toMatch(/restored/)
    })
  })

  it('keeps a damaged backup too, and says that it starts empty', () => {
    for (const name of ['library.sqlite', 'library.backup.sqlite'])
      writeFileSync(join(home, name), 'x'.repeat(2000))
    expect(contents()).toEqual({ notes: [], said: expect.stringMatching(/starts empty/) })
    expect(keptAside()).toHaveLength(2)
  })

  it('is left untouched if a newer version wrote it', () => {
    new Database(file).exec(`PRAGMA user_version = ${MIGRATIONS.length + 1}`).close()
    const snapshot = () => readdirSync(home).map((name) => [name, readFileSync(join(home, name))])
    const before = snapshot()
    withLibrary((library) => {
      library.saveSetting('layout', { theme: 'dark' })
      expect(library.setting('layout')).toEqual({ theme: 'dark' })
      expect(library.notes[0].text).toMatch(/newer Stillscan/)
    })
    expect(snapshot()).toEqual(before)
  })

  it('migrates wholly or not at all', () => {
    const rename = 'ALTER TABLE entries RENAME COLUMN notes TO remarks'
    expect(() => openDatabase(file, [...MIGRATIONS, rename, 'NOT SQL'])).toThrow()
    expect(contents().notes).toEqual([NOTES])
    const { database } = openDatabase(file, [...MIGRATIONS, rename])
    expect(database.prepare('SELECT remarks FROM entries').pluck().all()).toEqual([NOTES])
    database.close()
  })

  it('gives the work to a file that has moved, but not to a copy', () => {
    const folder = join(temporaryFolder(), 'elsewhere')
    mkdirSync(folder)
    const [copy, moved] = ['copy.list', 'moved.list'].map((name) => join(folder, name))
    writeFileSync(copy, 'a scan')
    withLibrary((library) => {
      library.add({ path: copy, kind: 'scan', fingerprint: 'a' })
      expect(library.workOn(copy)).toBeUndefined()
      renameSync(scan, moved)
      library.add({ path: moved, kind: 'scan', fingerprint: 'a' })
      expect(library.workOn(moved)).toEqual({ reference: join(folder, 'truth.npy') })
      expect(library.entries().map(({ name }) => name)).toEqual(['copy.list', 'moved.list'])
    })
  })

  it('is shared by two windows, and keeps what they saved before they were killed', async () => {
    const servers = [0, 1].map(() => startCli(['serve']))
    const [first, second] = await Promise.all(
      servers.map(async (server) => clientOf(await server.firstLine())),
    )
    for (let turn = 0; turn < 20; turn++) {
      await Promise.all([
        first('describe', { path: scan, notes: `note ${turn}` }),
        second('describe', { path: scan, summary: `summary ${turn}` }),
      ])
    }
    await Promise.all(servers.map((server) => server.stop('SIGKILL')))
    expect(withLibrary((library) => library.entries())).toMatchObject([
      { notes: 'note 19', summary: 'summary 19' },
    ])
  })
})
