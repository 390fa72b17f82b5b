// The scan sessions in the library. A scan's work is read and saved through them, so that what it shares is shared.
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type * as z from 'zod'
import { isLead, titleOf } from '../../src/formats/bruker/folder.ts'
import { laidOver, parseRecipe, type Recipe } from '../../src/pipeline/recipe.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import {
  memberSchema,
  settingsSchema,
  type Member,
  type ScanSession,
  type Settings,
} from '../../src/protocol/session.ts'
import {
  isSet,
  PARTS,
  partsBut,
  sharedOf,
  valuesIn,
  withShared,
  type Part,
} from '../../src/protocol/sharing.ts'
import { workSchema, type Work } from '../../src/protocol/work.ts'
import { InputError } from '../../src/scan/input-error.ts'
import type { Library } from './library.ts'

interface Row {
  path: string
  fingerprint: string
  folder: string
  member: string
  settings: string
  openedAt: number | null
}

const ROWS = `SELECT path, fingerprint, folder, member, settings, openedAt
  FROM entries JOIN sessions ON session = folder`

export class Sessions {
  private readonly library: Library

  constructor(library: Library) {
    this.library = library
  }

  /** Gathers scans of the library in the session of the first one's folder. Returns the one that was last open. */
  open({ scans, recipe }: RequestOf<'openSession'>): string {
    const first = scans[0].path
    const folder = dirname(isLead(first) ? dirname(first) : first)
    const earlier = scans.map(({ path }) => this.row(path)?.folder).find(Boolean)
    if (earlier && !existsSync(earlier)) this.move(earlier, folder)
    this.library.write(`INSERT OR IGNORE INTO sessions VALUES (?, '{}')`, folder)
    for (const { path, trace } of scans) {
      if (this.row(path)?.folder !== folder) {
        // Whatever the user has already set for a scan stays its own.
        const work = this.workOn(path)
        const own = PARTS.filter((part) => work && isSet(sharedOf(work), part))
        if (work) this.library.change(path, { work })
        const sql = `UPDATE entries SET session = @folder, member = @member,
          place = (SELECT 1 + coalesce(max(place), 0) FROM entries WHERE session = @folder) WHERE path = @path`
        this.library.write(sql, { folder, path, member: JSON.stringify({ own }) })
      }
      this.changeMember(path, { trace })
      const work = recipe && (this.workOn(path) ?? blankWork())
      if (work) this.saveWork(path, { ...work, recipe: laidOver(work.recipe, choicesIn(recipe)) })
    }
    const openedAt = ({ path }: { path: string }): number => this.row(path)?.openedAt ?? 0
    return scans.toSorted((a, b) => openedAt(b) - openedAt(a))[0].path
  }

  /** Without the scans whose files are gone. */
  of(path: string): ScanSession | undefined {
    const row = this.row(path)
    if (!row) return undefined
    const rows = this.library.read<Row>(`${ROWS} WHERE folder = ? ORDER BY place`, row.folder)
    const scans = rows
      .filter((one) => existsSync(one.path))
      .map((one) => {
        const { own, trace, isLeftOut, score: found } = memberOf(one)
        const score = found?.fingerprint === one.fingerprint ? found : undefined
        const work = this.workOn(one.path) ?? blankWork()
        return { path: one.path, name: titleOf(one.path), own, trace, isLeftOut, score, work }
      })
    return { ...settingsOf(row), folder: row.folder, scans }
  }

  workOn(path: string): Work | undefined {
    const work = parsed(workSchema.optional(), this.library.workOn(path), path)
    const row = this.row(path)
    if (!row) return work
    return withShared(work ?? blankWork(), settingsOf(row).shared, partsBut(memberOf(row).own))
  }

  saveWork(path: string, work: Work): void {
    this.library.change(path, { work })
    const row = this.row(path)
    if (row) this.share(row, valuesIn(sharedOf(work), partsBut(memberOf(row).own)))
  }

  changeSettings(path: string, settings: Settings): void {
    const sql = 'UPDATE sessions SET settings = ? WHERE folder = ?'
    this.library.write(sql, JSON.stringify(settings), this.row(path)?.folder ?? '')
  }

  changeMember(path: string, change: Partial<Member>): void {
    const row = this.row(path)
    const member = row && JSON.stringify({ ...memberOf(row), ...change })
    if (member) this.library.write('UPDATE entries SET member = ? WHERE path = ?', member, path)
  }

  fingerprintOf(path: string): string {
    return this.row(path)?.fingerprint ?? ''
  }

  /**
   * A part that becomes the scan's own starts as it last was. One that it goes on to share is set
   * aside, and becomes the session's if that has none.
   */
  changeOwn(path: string, own: Part[]): void {
    const [row, work] = [this.row(path), this.workOn(path)]
    if (!row || !work) return
    const [{ own: before, setAside }, values] = [memberOf(row), sharedOf(work)]
    const given = before.filter((part) => !own.includes(part))
    const taken = own.filter((part) => !before.includes(part) && isSet(setAside, part))
    const lacking = given.filter((part) => !isSet(settingsOf(row).shared, part))
    this.library.change(path, { work: withShared(work, setAside, taken) })
    this.share(row, valuesIn(values, lacking))
    this.changeMember(path, { own, setAside: { ...setAside, ...valuesIn(values, given) } })
  }

  private share(row: Row, values: Settings['shared']): void {
    const settings = settingsOf(row)
    this.changeSettings(row.path, { ...settings, shared: { ...settings.shared, ...values } })
  }

  /** The reference has mostly moved with the scans. */
  private move(from: string, to: string): void {
    const starts = [from, to].map((folder) => JSON.stringify(join(folder, '/')).slice(0, -1))
    const sql = `UPDATE OR IGNORE sessions SET settings = replace(settings, ?, ?), folder = ? WHERE folder = ?`
    if (this.library.write(sql, ...starts, to, from) > 0)
      this.library.write('UPDATE entries SET session = ? WHERE session = ?', to, from)
  }

  private row(path: string): Row | undefined {
    return this.library.read<Row>(`${ROWS} WHERE path = ?`, path).at(0)
  }
}

const blankWork = (): Work => workSchema.parse({ recipe: {} })
const memberOf = ({ member, path }: Row): Member => parsed(memberSchema, JSON.parse(member), path)
const settingsOf = ({ settings, folder }: Row): Settings =>
  parsed(settingsSchema, JSON.parse(settings), folder)

/** What differs from the defaults. */
function choicesIn(recipe: Recipe): Record<string, unknown> {
  const usual: Record<string, unknown> = parseRecipe()
  const isChosen = ([key, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(usual[key])
  return Object.fromEntries(Object.entries(recipe).filter(isChosen))
}

function parsed<Value>(schema: z.ZodType<Value>, value: unknown, path: string): Value {
  const result = schema.safeParse(value)
  if (result.success) return result.data
  throw new InputError(
    `The saved work on ${path} comes from a newer Stillscan, and is left untouched.`,
    'Update Stillscan, or forget the scan in the library.',
  )
}
