// library.sqlite: the scans and traces that the user has opened, and the work done on them.
import type Database from 'better-sqlite3'
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { isLead, titleOf } from '../../src/formats/bruker/folder.ts'
import type { LibraryEntry } from '../../src/protocol/work.ts'
import { InputError } from '../../src/scan/input-error.ts'
import type { Note } from '../../src/scan/notes.ts'
import { errorCode } from '../files.ts'
import { homeFolder } from '../home.ts'
import { backUp, isDamage, openDatabase } from './database.ts'
import { MIGRATIONS } from './migrations.ts'

interface KnownFile {
  path: string
  kind: LibraryEntry['kind']
  fingerprint: string
}

interface EntryChange {
  summary?: string
  notes?: string
  thumbnail?: Uint8Array
  work?: object
  openedAt?: number
}

interface Row extends KnownFile {
  summary: string
  notes: string
  thumbnail: Buffer | null
  openedAt: number | null
}

const BACKUP_DELAY_MS = 60_000

export class Library {
  /** What happened to the file, for the user to read. */
  readonly notes: Note[] = []
  private readonly path = join(homeFolder(), 'library.sqlite')
  private database = this.open()
  private backupTimer?: NodeJS.Timeout

  entries(): LibraryEntry[] {
    const sql = 'SELECT path, kind, summary, notes, thumbnail, openedAt FROM entries ORDER BY path'
    return this.read<Row>(sql).map((row) => ({
      ...row,
      name: titleOf(row.path),
      folder: dirname(isLead(row.path) ? dirname(row.path) : row.path),
      thumbnail: row.thumbnail ? new Uint8Array(row.thumbnail) : undefined,
      openedAt: row.openedAt ?? undefined,
      isMissing: !existsSync(row.path),
    }))
  }

  /** A new file with the content of one that has vanished is that file, moved: it gets its work. */
  add(file: KnownFile): void {
    this.relink(file)
    this.write(
      `INSERT INTO entries (path, kind, fingerprint) VALUES (@path, @kind, @fingerprint)
       ON CONFLICT (path) DO UPDATE SET fingerprint = @fingerprint`,
      file,
    )
  }

  /** Returns whether the file was a lost one. */
  relink({ path, fingerprint }: Omit<KnownFile, 'kind'>): boolean {
    const sql = 'SELECT path FROM entries WHERE fingerprint = ? ORDER BY openedAt DESC'
    const lost = this.read<Row>(sql, fingerprint).find((row) => !existsSync(row.path))
    if (!lost) return false
    const move = 'UPDATE OR IGNORE entries SET path = ? WHERE path = ?'
    if (this.write(move, path, lost.path) === 0) return false
    // A reference or a trace that lay beside the scan has mostly moved with it.
    const [from, to] = [lost.path, path].map((file) =>
      JSON.stringify(join(dirname(file), '/')).slice(0, -1),
    )
    this.write('UPDATE entries SET work = replace(work, ?, ?) WHERE path = ?', from, to, path)
    return true
  }

  change(path: string, { summary, notes, thumbnail, work, openedAt }: EntryChange): void {
    this.write(
      `UPDATE entries SET summary = coalesce(?, summary), notes = coalesce(?, notes),
         thumbnail = coalesce(?, thumbnail), work = coalesce(?, work),
         openedAt = coalesce(?, openedAt) WHERE path = ?`,
      ...[summary, notes, thumbnail, work && JSON.stringify(work), openedAt].map((v) => v ?? null),
      path,
    )
  }

  workOn(path: string): unknown {
    return this.json('SELECT work AS value FROM entries WHERE path = ?', path)
  }

  forget(path: string): void {
    this.write('DELETE FROM entries WHERE path = ?', path)
  }

  setting(key: string): unknown {
    return this.json('SELECT value FROM settings WHERE key = ?', key)
  }

  saveSetting(key: string, value: unknown): void {
    this.write('INSERT OR REPLACE INTO settings VALUES (?, ?)', key, JSON.stringify(value))
  }

  close(): void {
    if (this.backupTimer) this.backUpNow()
    this.database.close()
  }

  private open(): Database.Database {
    const { database, notes } = openDatabase(this.path, MIGRATIONS)
    this.notes.push(...notes)
    return database
  }

  private json(sql: string, key: string): unknown {
    const text = this.read<{ value: string | null }>(sql, key).at(0)?.value
    return text ? JSON.parse(text) : undefined
  }

  read<Result>(sql: string, ...values: unknown[]): Result[] {
    return this.recovering(() => this.database.prepare<unknown[], Result>(sql).all(...values))
  }

  write(sql: string, ...values: unknown[]): number {
    this.backupTimer ??= setTimeout(() => this.backUpNow(), BACKUP_DELAY_MS).unref()
    return this.recovering(() => this.database.prepare(sql).run(...values).changes)
  }

  private backUpNow(): void {
    clearTimeout(this.backupTimer)
    this.backupTimer = undefined
    backUp(this.database)
  }

  private recovering<Result>(query: () => Result): Result {
    try {
      return query()
    } catch (error) {
      const code = errorCode(error)
      if (code === undefined) throw error
      if (!isDamage(error) && code !== 'SQLITE_READONLY_DBMOVED')
        throw new InputError(
          `${this.path} cannot be used (${code}), so the work is not saved.`,
          'Check that the disk has room and that the file can be written.',
        )
      this.database.close()
      this.database = this.open()
      return query()
    }
  }
}
