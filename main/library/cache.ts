// cache.sqlite: parsed scans and results. Deleting it loses nothing.
import Database from 'better-sqlite3'
import { join } from 'node:path'
import { deserialize, serialize } from 'node:v8'
import { homeFolder } from '../home.ts'

const LIMIT_BYTES = 2 ** 31
const LARGEST_ENTRY_BYTES = 2 ** 28

export class Cache {
  private readonly database = new Database(join(homeFolder(), 'cache.sqlite'))

  constructor() {
    this.database.pragma('journal_mode = WAL')
    this.database.exec(
      'CREATE TABLE IF NOT EXISTS entries (key TEXT PRIMARY KEY, used INTEGER, bytes INTEGER, value BLOB)',
    )
  }

  get(key: string): unknown {
    const value = this.database
      .prepare<[string], Buffer>('SELECT value FROM entries WHERE key = ?')
      .pluck()
      .get(key)
    if (!value) return undefined
    this.database.prepare('UPDATE entries SET used = ? WHERE key = ?').run(Date.now(), key)
    return deserialize(value)
  }

  set(key: string, value: unknown): void {
    const bytes = serialize(value)
    if (bytes.length > LARGEST_ENTRY_BYTES) return
    this.database
      .prepare('INSERT OR REPLACE INTO entries VALUES (?, ?, ?, ?)')
      .run(key, Date.now(), bytes.length, bytes)
    this.database
      .prepare(
        'DELETE FROM entries WHERE key IN (SELECT key FROM (SELECT key, SUM(bytes) OVER (ORDER BY used DESC) AS total FROM entries) WHERE total > ?)',
      )
      .run(LIMIT_BYTES)
  }

  close(): void {
    this.database.close()
  }
}
