// cache.sqlite: parsed scans and results. Deleting it loses nothing, so no fault of it stops work.
import Database from 'better-sqlite3'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { crc32 } from 'node:zlib'
import { errorCode } from '../files.ts'
import { homeFolder } from '../home.ts'
import { cacheLimitBytes } from '../limits.ts'
import { formatVersion, pack, unpack } from './packing.ts'

const LARGEST_ENTRY_BYTES = 2 ** 28
const LOCK_WAIT_MS = 2000

// The values have a table of their own, so that noting a use does not rewrite them.
const SCHEMA = `
  CREATE TABLE IF NOT EXISTS uses (id INTEGER PRIMARY KEY, key TEXT UNIQUE, turn INTEGER);
  CREATE TABLE IF NOT EXISTS contents (
    id INTEGER PRIMARY KEY REFERENCES uses ON DELETE CASCADE, checksum INTEGER, value BLOB
  )`
const NEXT_TURN = '(SELECT coalesce(max(turn), 0) + 1 FROM uses)'
const FILE_BYTES = `
  SELECT (page_count - freelist_count) * page_size
  FROM pragma_page_count, pragma_freelist_count, pragma_page_size`

/** Each call opens the file anew, so that another process may delete or rebuild it at any time. */
export class Cache {
  private readonly limitBytes = cacheLimitBytes()
  private readonly format = formatVersion()
  private hasWarned = false

  get(name: string): unknown {
    const key = this.format + name
    return this.use((database) => {
      const entry = database
        .prepare<[string], { checksum: number; value: Buffer }>(
          'SELECT checksum, value FROM uses JOIN contents USING (id) WHERE key = ?',
        )
        .get(key)
      if (!entry || entry.checksum !== checksumOf(key, entry.value)) return undefined
      database.prepare(`UPDATE uses SET turn = ${NEXT_TURN} WHERE key = ?`).run(key)
      return unpack(entry.value)
    })
  }

  set(name: string, value: unknown): void {
    const key = this.format + name
    this.use((database) => {
      const bytes = pack(value)
      const store = database.transaction(() => {
        database.prepare('DELETE FROM uses WHERE key = ?').run(key)
        if (bytes.length <= Math.min(LARGEST_ENTRY_BYTES, this.limitBytes / 2))
          insert(database, key, bytes)
        shrink(database, this.limitBytes)
      })
      store.immediate()
    })
  }

  private use(work: (database: Database.Database) => unknown): unknown {
    try {
      const path = join(homeFolder(), 'cache.sqlite')
      try {
        return withDatabase(path, work)
      } catch (error) {
        if (!isDamage(error)) throw error
        for (const file of [`${path}-journal`, path]) rmSync(file, { force: true })
        return withDatabase(path, work)
      }
    } catch (error) {
      this.warn(error)
      return undefined
    }
  }

  private warn(error: unknown): void {
    if (this.hasWarned || errorCode(error) === 'SQLITE_BUSY') return
    this.hasWarned = true
    const cause = error instanceof Error ? error.message : String(error)
    console.error(`warning: The cache cannot be used (${cause}), so Stillscan works without it.`)
  }
}

/** SQLITE_ERROR means that the tables are not these, and READONLY that the header is not. */
function isDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT.*|NOTADB|ERROR|CONSTRAINT.*|READONLY)$/.test(errorCode(error) ?? '')
}

/**
 * The rollback journal, unlike a write-ahead log, works in a home folder on a network, and writes
 * a large value only once. Without syncs, a power cut can damage the file, but a kill cannot.
 */
function withDatabase(path: string, work: (database: Database.Database) => unknown): unknown {
  const database = new Database(path, { timeout: LOCK_WAIT_MS })
  try {
    if (database.pragma('page_count', { simple: true }) === 0) {
      database.exec('PRAGMA page_size = 16384; PRAGMA auto_vacuum = FULL')
    }
    database.exec(
      `PRAGMA synchronous = OFF; PRAGMA cache_size = 16; PRAGMA foreign_keys = ON; ${SCHEMA}`,
    )
    return work(database)
  } finally {
    database.close()
  }
}

/** SQLite does not notice damage inside a value, nor an index that leads to the wrong one. */
function checksumOf(key: string, value: unknown): number | undefined {
  return value instanceof Uint8Array ? crc32(value, crc32(key)) : undefined
}

function insert(database: Database.Database, key: string, bytes: Buffer): void {
  const { lastInsertRowid } = database
    .prepare(`INSERT INTO uses (key, turn) VALUES (?, ${NEXT_TURN})`)
    .run(key)
  database
    .prepare('INSERT INTO contents VALUES (?, ?, ?)')
    .run(lastInsertRowid, checksumOf(key, bytes), bytes)
}

/** Drops the entries that have gone unused for longest, until the file is within the limit. */
function shrink(database: Database.Database, limitBytes: number): void {
  const fileBytes = database.prepare<[], number>(FILE_BYTES).pluck()
  const dropOne = database.prepare('DELETE FROM uses WHERE turn = (SELECT min(turn) FROM uses)')
  while ((fileBytes.get() ?? 0) > limitBytes) if (dropOne.run().changes === 0) return
}
