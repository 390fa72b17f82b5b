// Opens library.sqlite so that nothing of the user's is lost, whatever state the file is in.
import Database from 'better-sqlite3'
import { copyFileSync, existsSync, renameSync, rmSync, statSync } from 'node:fs'
import { warning, type Note } from '../../src/scan/notes.ts'
import { errorCode } from '../files.ts'

interface OpenDatabase {
  database: Database.Database
  notes: Note[]
}

export function isDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(errorCode(error) ?? '')
}

/** Migration n takes the schema from version n to n + 1. */
export function openDatabase(path: string, migrations: readonly string[]): OpenDatabase {
  const notes = recover(path)
  const database = new Database(path)
  const version = versionOf(database)
  if (version > migrations.length) {
    database.close()
    const text = `${path} comes from a newer Stillscan, and is left untouched. Work in this window will not be saved. Update Stillscan to use it.`
    return {
      database: migrated(new Database(':memory:'), migrations),
      notes: [warning('library-too-new', text, { values: { version } })],
    }
  }
  if (version > 0) backUp(database)
  return { database: migrated(database, migrations), notes }
}

/** Replaces the last backup, unless the library is damaged or the copy cannot be completed. */
export function backUp(database: Database.Database): void {
  if (database.memory) return
  const draft = `${backupOf(database.name)}.${process.pid}.part`
  try {
    if (!isSound(database.name)) return
    database.prepare('VACUUM INTO ?').run(draft)
    renameSync(draft, backupOf(database.name))
  } catch {
    rmSync(draft, { force: true })
  }
}

function backupOf(path: string): string {
  return path.replace(/\.sqlite$/, '.backup.sqlite')
}

function versionOf(database: Database.Database): number {
  return database.pragma('user_version', { simple: true }) as number
}

function migrated(database: Database.Database, migrations: readonly string[]): Database.Database {
  // The version is read again under the lock, because another window may have been first.
  const migrate = database.transaction(() => {
    for (const sql of migrations.slice(versionOf(database))) database.exec(sql)
    database.pragma(`user_version = ${migrations.length}`)
  })
  if (versionOf(database) < migrations.length) migrate.immediate()
  return database
}

function isSound(path: string): boolean {
  const database = new Database(path, { fileMustExist: true })
  try {
    return database.pragma('quick_check', { simple: true }) === 'ok'
  } catch (error) {
    if (isDamage(error)) return false
    throw error
  } finally {
    database.close()
  }
}

/** Moves a damaged library aside, and puts the last backup in the place of it or of a lost one. */
function recover(path: string): Note[] {
  const backup = backupOf(path)
  const isThere = existsSync(path) && statSync(path).size > 0
  if (isThere && isSound(path)) return []
  const aside = path.replace(/\.sqlite$/, `.damaged-${Date.now()}.sqlite`)
  if (isThere) renameSync(path, aside)
  const cause = isThere
    ? `The library was damaged, and is kept as ${aside}.`
    : 'The library was gone.'
  if (!existsSync(backup) || !isSound(backup)) {
    if (existsSync(backup)) renameSync(backup, backupOf(aside))
    return isThere
      ? [warning('library-lost', `${cause} There is no usable backup, so it starts empty.`)]
      : []
  }
  const draft = `${path}.${process.pid}.part`
  copyFileSync(backup, draft)
  renameSync(draft, path)
  const date = statSync(backup).mtime.toLocaleString()
  return [warning('library-restored', `${cause} It has been restored from the backup of ${date}.`)]
}
