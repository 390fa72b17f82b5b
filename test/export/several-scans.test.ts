import { mkdirSync, readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { figureOfScans } from '../../main/export/scan-figure.ts'
import { Workbench } from '../../main/workbench.ts'
import type { ImagePanel } from '../../src/export/figure/figure.ts'
import { parseLayout, type LayoutInput } from '../../src/export/layout/layout.ts'
import { shownPlane } from '../../src/export/image/subject.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { runCli } from '../support/cli.ts'
import { commandOutput } from '../support/command.ts'
import { temporaryFolder } from '../support/temporary.ts'

const cwd = temporaryFolder()
const workbench = new Workbench({ cache: false, threads: 1 })
const scans = ['a', 'b'].map((name) => ({ path: join(cwd, `${name}.list`), recipe: parseRecipe() }))

async function panelsOf(layout: LayoutInput, given = scans): Promise<ImagePanel[][]> {
  return (await figureOfScans({ workbench }, given, parseLayout(layout))).figure.rows as never
}

beforeAll(async () => {
  for (const [name, matrix] of Object.entries({ a: '24,20,8', b: '32,20,8' })) {
    const small = ['--matrix', matrix, '--coils', name === 'a' ? '1' : '3', '--echoes', '2']
    await commandOutput(['simulate', 'breath-hold', ...small, '-o', name], { cwd })
  }
})
afterAll(() => workbench.close())

describe('a figure of several scans', () => {
  it('shows in each panel its own scan, recipe, echo, slice and plane', async () => {
    const finer = parseRecipe({ matrix: [48, 40, 8] })
    const given = [scans[0], { ...scans[1], results: { finer } }]
    const panel = { show: 'image', scan: 1, echo: 1, plane: 'xz', slice: 7 } as const
    const [[first, own, kept]] = await panelsOf(
      {
        slice: 2,
        window: [0, 1],
        rows: [[{ show: 'image' }, panel, { ...panel, result: 'finer' }]],
      },
      given,
    )
    const planeOf = async (n: number, recipe = parseRecipe(), echo = 1, slice = 7) => {
      const { scan, image } = await workbench.reconstruct(scans[n].path, recipe)
      return shownPlane(scan, image, { echo, slice, frame: 0 }, { plane: n ? 'xz' : 'xy' })
    }
    expect(first.plane).toEqual(await planeOf(0, undefined, 0, 2))
    expect(own.plane).toEqual(await planeOf(1))
    expect(kept).toMatchObject({ plane: await planeOf(1, finer), title: 'finer' })
    await expect(panelsOf({ rows: [[{ ...panel, scan: 2 }]] })).rejects.toThrow('has 2 scans')
    await expect(panelsOf({ rows: [[{ ...panel, result: 'x' }]] })).rejects.toThrow('has none')
  })

  it('shares a window only when asked to, and spreads an inset', async () => {
    const inset = { x: 0.5, y: 0.5, size: 0.2, across: 'column' } as const
    const rows: LayoutInput['rows'] = [0, 1].map((scan) => [
      { show: 'image', scan },
      { show: 'image', scan, inset: scan ? undefined : inset },
    ])
    const [apart, shared] = [await panelsOf({ rows }), await panelsOf({ rows, windows: 'figure' })]
    const peaks = [apart, shared].map((all) => all.map(([{ plane }]) => Math.max(...plane.values)))
    const [dimmer, brighter] = [0, 1].map((n) => peaks[1][n] / peaks[0][n]).sort()
    expect(brighter).toBe(1)
    expect(dimmer).toBeLessThan(0.99)
    expect(apart.map((row) => row.map((one) => !!one.inset))).toEqual([
      [false, true],
      [false, true],
    ])
  })

  it("gives each of a scan's frames a panel", async () => {
    const path = join(cwd, 'free.npz')
    await commandOutput([
      'simulate',
      'free-breathing',
      '--matrix',
      '32',
      '--coils',
      '2',
      '-o',
      path,
    ])
    const gated = { path, recipe: parseRecipe({ motion: 'gate', states: 3, iterations: 2 }) }
    const [row] = await panelsOf({ rows: [[{ show: 'image', scan: 1, everyFrame: true }]] }, [
      scans[0],
      gated,
    ])
    expect(new Set(row.map(({ plane }) => String(plane.values))).size).toBe(3)
  })

  it('has a titled row for each, and is drawn again from its own file', async () => {
    const flags = ['--remove-centre', '0.05', '--echo', '1']
    await commandOutput(['figure', 'a.list', 'b.list', ...flags, '-o', 'rows.svg'], { cwd })
    const svg = readFileSync(join(cwd, 'rows.svg'), 'utf8')
    for (const text of ['>a.list<', '>b.list<', '>Uncorrected<'])
      expect(svg.split(text)).toHaveLength(2)

    mkdirSync(join(cwd, 'chapter'))
    renameSync(join(cwd, 'rows.svg'), join(cwd, 'chapter/rows.svg'))
    const away = { cwd: join(cwd, 'chapter') }
    const lost = await runCli(['figure', 'rows.svg', '-o', 'again.svg'], away)
    expect([lost.status, lost.stderr]).toEqual([1, expect.stringContaining('made from a.list')])
    await commandOutput(['figure', 'rows.svg', '..', '-o', 'again.svg'], away)
    expect(readFileSync(join(away.cwd, 'again.svg'), 'utf8')).toBe(svg)
  })
})
