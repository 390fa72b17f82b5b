import Database from 'better-sqlite3'
import { copyFileSync, mkdirSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { Library } from '../../main/library/library.ts'
import { Sessions } from '../../main/library/sessions.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { workSchema } from '../../src/protocol/work.ts'
import { ROOT } from '../support/environment.ts'
import { temporaryFolder } from '../support/temporary.ts'

const LIVER = { shape: 'ellipse', name: 'liver', x: 1, y: 2, width: 3, height: 4 } as const
let [home, folder, a, b] = ['', '', '', '']
let library: Library, sessions: Sessions

function restart(): void {
  library?.close()
  library = new Library()
  sessions = new Sessions(library)
}

function open(): void {
  ;[a, b] = ['a', 'b'].map((name) => join(folder, `${name}.h5`))
  for (const path of [a, b]) library.add({ path, kind: 'scan', fingerprint: path.slice(-4) })
  sessions.open({ scans: [{ path: a }, { path: b }] })
}

const save = (path: string, recipe: object, rest = {}) =>
  sessions.saveWork(path, workSchema.parse({ recipe, ...rest }))

beforeEach(() => {
  ;[home, folder] = [temporaryFolder(), join(temporaryFolder(), 'monday')]
  vi.stubEnv('STILLSCAN_HOME', home)
  mkdirSync(folder)
  for (const name of ['a', 'b']) writeFileSync(join(folder, `${name}.h5`), name)
  restart()
})
afterEach(() => void vi.unstubAllEnvs())

describe('a scan session', () => {
  it('shares timing, field of view, reference and regions, and nothing else', () => {
    open()
    save(a, { duration: 35, fov: [400], motion: 'mask' }, { reference: b, regions: [LIVER] })
    restart()
    expect(sessions.workOn(b)).toMatchObject({
      recipe: { duration: 35, fov: [400], motion: 'none' },
      reference: b,
      regions: [LIVER],
    })
    save(b, { tr: 4 })
    expect(sessions.workOn(a)).toEqual(workSchema.parse({ recipe: { tr: 4, motion: 'mask' } }))
  })

  it('lets a scan override a part, and gives its value back', () => {
    open()
    save(a, { duration: 35, fov: [400] })
    sessions.changeOwn(b, ['timing'])
    expect(sessions.workOn(b)?.recipe.duration).toBe(35)
    save(b, { duration: 20, fov: [300] })
    expect(sessions.workOn(a)?.recipe).toMatchObject({ duration: 35, fov: [300] })
    sessions.changeOwn(b, [])
    save(b, sessions.workOn(b)!.recipe)
    expect(sessions.workOn(b)?.recipe.duration).toBe(35)
    sessions.changeOwn(b, ['timing'])
    expect(sessions.workOn(b)?.recipe.duration).toBe(20)
  })

  it('leaves earlier work with its scan, until that is shared', () => {
    const path = join(folder, 'a.h5')
    library.add({ path, kind: 'scan', fingerprint: 'a.h5' })
    save(path, {}, { regions: [LIVER] })
    open()
    expect(sessions.of(b)?.scans).toMatchObject([
      { own: ['regions'], work: { regions: [LIVER] } },
      { own: [], work: { regions: [] } },
    ])
    sessions.changeOwn(a, [])
    expect(sessions.workOn(b)?.regions).toEqual([LIVER])
  })

  it("lays the flags of serve over each scan's own recipe", () => {
    open()
    save(b, { duration: 35, motion: 'mask' })
    sessions.open({ scans: [{ path: a }, { path: b }], recipe: parseRecipe({ matrix: [64] }) })
    expect(sessions.workOn(b)?.recipe).toMatchObject({ duration: 35, motion: 'mask', matrix: [64] })
  })

  it('follows its folder, and drops the score of a file that has changed', () => {
    open()
    save(a, {}, { reference: b })
    for (const path of [a, b])
      sessions.changeMember(path, { score: { basis: '', fingerprint: 'a.h5', px: 2 } })
    renameSync(folder, (folder += ' moved'))
    open()
    expect(sessions.of(a)).toMatchObject({ folder, shared: { reference: b } })
    expect(sessions.of(a)?.scans.map(({ score }) => score?.px)).toEqual([2, undefined])
  })

  it('is added to a library of the first schema, which keeps every value', () => {
    const file = join(home, 'library.sqlite')
    const contents = () => {
      const database = new Database(file)
      const tables = ['entries', 'settings'].map((name) =>
        database.prepare(`SELECT * FROM ${name}`).all(),
      )
      const version = database.pragma('user_version', { simple: true })
      database.close()
      return { tables, version }
    }
    library.close()
    copyFileSync(join(ROOT, 'test/release/0073c6b/library.sqlite'), file)
    const before = contents()
    expect([before.version, before.tables[0].length > 0]).toEqual([1, true])
    restart()
    expect(contents()).toMatchObject({ ...before, version: 2 })
    open()
    expect(sessions.of(a)?.scans).toHaveLength(2)
  })
})
