import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { decode } from 'fast-png'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { writeFigure } from '../../main/export/figures.ts'
import { textWidth } from '../../main/export/fonts.ts'
import { readLayout, scanFigure } from '../../main/export/scan-figure.ts'
import { withFiles } from '../../main/files.ts'
import { Workbench } from '../../main/workbench.ts'
import { textsOf, type Box, type TextShape } from '../../src/export/figure/drawing.ts'
import type { Figure, ImagePanel } from '../../src/export/figure/figure.ts'
import { layOut } from '../../src/export/figure/lay-out.ts'
import { SIZES } from '../../src/export/figure/sizes.ts'
import { linearTicks } from '../../src/export/figure/ticks.ts'
import { parseLayout } from '../../src/export/layout/layout.ts'
import { TEMPLATES, type Template } from '../../src/export/layout/templates.ts'
import { attachTrace } from '../../src/pipeline/attach-trace.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { commandOutput } from '../support/command.ts'
import { lacks } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { runPython } from '../support/python.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { AWKWARD, smallBreathHold } from './fixtures.ts'

const folder = temporaryFolder()
const file = (name: string) => join(folder, name)

function boxOf({ text, at: [x, y], anchor, sizePt, bold, turned }: TextShape): Box {
  const length = sizePt * textWidth(text, bold)
  const before = length * { start: 0, middle: 0.5, end: 1 }[anchor]
  const [ascent, height] = [0.75 * sizePt, 0.95 * sizePt]
  return turned
    ? { x: x - ascent, y: y + before - length, width: height, height: length }
    : { x: x - before, y: y - ascent, width: length, height }
}

const overlap = (a: Box, b: Box) =>
  Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > 0.1 &&
  Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > 0.1

/** Texts that are too small, leave the page, or touch each other or a panel that they do not label. */
function faultsOf(figure: Figure): string[] {
  const { shapes, boxes, widthPt, heightPt } = layOut(figure, textWidth)
  const texts = textsOf(shapes).map((shape) => ({ ...shape, ...boxOf(shape) }))
  return texts.flatMap((one, n) =>
    [
      one.sizePt < 6 && 'is too small',
      (one.x < 0 || one.y < 0 || one.x + one.width > widthPt || one.y + one.height > heightPt) &&
        'is cut off',
      one.fill === '#1a1a1a' && boxes.some((box) => overlap(box, one)) && 'lies on a panel',
      ...texts.slice(0, n).map((other) => overlap(one, other) && `touches "${other.text}"`),
    ].flatMap((fault) => (fault ? [`"${one.text}" ${fault}`] : [])),
  )
}

describe('layouts', () => {
  const workbench = new Workbench({ threads: 1 })
  const jobs = {} as Record<'cartesian' | 'non-cartesian', Parameters<typeof scanFigure>[0]>
  const truthOf = (path: string) => ({ source: path.replace(/\.\w+$/, '_truth.npy') })

  beforeAll(async () => {
    const [{ scan }] = await Promise.all([
      smallBreathHold(folder),
      commandOutput([
        'simulate',
        'vds',
        '--matrix',
        '64',
        '--interleaves',
        '6',
        '-o',
        file('spiral'),
      ]),
    ])
    const plain = parseRecipe({ motion: 'mask', fov: [400, 300, 250], duration: 35 })
    const { recipe } = await withFiles((files) =>
      attachTrace(plain, file('breath_trace.txt'), files),
    )
    jobs.cartesian = { workbench, path: scan, recipe }
    jobs['non-cartesian'] = {
      workbench,
      path: file('spiral.npz'),
      recipe: parseRecipe({ motion: 'rigid' }),
    }
  })
  afterAll(() => workbench.close())

  it.each(Object.entries<Template>(TEMPLATES).filter(([, { needsWarp }]) => !needsWarp))(
    '%s is legible at every size',
    async (name, { kind = 'cartesian' }) => {
      const job = jobs[kind]
      const { figure } = await scanFigure(job, readLayout(name), truthOf(job.path))
      for (const [sizeName, size] of Object.entries(SIZES)) {
        expect(faultsOf({ ...figure, size }), sizeName).toEqual([])
        expect(layOut({ ...figure, size }, textWidth).heightPt, sizeName).toBeLessThanOrEqual(
          (size.heightMm! * 72) / 25.4 + 0.01,
        )
      }
    },
  )

  it('shows images on one scale, and the difference on a bar of true values', async () => {
    const { figure } = await scanFigure(jobs.cartesian, { ...readLayout('comparison'), gain: 4 })
    const [before, after, difference] = figure.rows[0] as ImagePanel[]
    expect([before.window, after.window, difference.window, difference.colourBar]).toEqual([
      [0, 1],
      [0, 1],
      [0, 0.25],
      'Difference (a.u.)',
    ])
    difference.plane.values.forEach((value, i) =>
      expect(value).toBeCloseTo(Math.abs(after.plane.values[i] - before.plane.values[i]), 5),
    )
  })

  it('applies one layout to either kind of scan', async () => {
    const kinds = ['image', 'kspace', 'trace', 'poses', 'profile', 'trajectory']
    const layout = parseLayout({
      rows: [kinds.slice(0, 2), kinds.slice(2, 4), kinds.slice(4)].map((row) =>
        row.map((show) => ({ show })),
      ),
    })
    for (const job of Object.values(jobs))
      expect(faultsOf((await scanFigure(job, layout)).figure)).toEqual([])
  })

  it('says what a layout lacks', async () => {
    await expect(scanFigure(jobs.cartesian, readLayout('ranjbar-errors'))).rejects.toThrow(
      '--reference',
    )
    await expect(
      scanFigure(jobs.cartesian, { ...readLayout('comparison'), slice: 8 }),
    ).rejects.toThrow('no slice 8')
    expect(() => parseLayout({ version: 2 })).toThrow('newer Stillscan')
    expect(() => parseLayout({ rows: [[{ show: 'image', colour: 1 }]] })).toThrow('rows.0.0')
  })
})

describe('the formats', () => {
  const label = `${AWKWARD} 肝`
  const plane = { width: 2, height: 2, values: Float32Array.of(0, 1, 0.5, 0) }
  const figure: Figure = {
    title: label,
    size: { widthMm: 127, fontPt: 8, dpi: 100 },
    rows: [
      [
        { kind: 'image', plane, window: [0, 1] },
        {
          kind: 'plot',
          x: { label: 'θ (°)' },
          y: { label: 'λ(t)' },
          series: [{ kind: 'line', x: [0, 1], y: [0, NaN] }],
        },
      ],
    ],
  }

  it.skipIf(lacks('scipy'))('SVG keeps text as text, with its font', async () => {
    await writeFigure(file('a.svg'), figure)
    const texts = await runPython<string[]>(
      `
      import xml.etree.ElementTree as tree
      result = [node.text for node in tree.parse(args).findall('.//{*}text')]`,
      file('a.svg'),
    )
    expect(texts).toEqual(expect.arrayContaining([label, 'θ (°)']))
    expect(readFileSync(file('a.svg'), 'utf8')).toMatch(/width="127mm"[^]*@font-face.*base64/)
  })

  it.skipIf(lacks('pdftotext', 'pdffonts', 'pdfimages'))(
    'PDF keeps text and plots as vectors, and embeds every font',
    async () => {
      await writeFigure(file('a.pdf'), figure)
      const text = await runTool('pdftotext', [file('a.pdf'), '-'])
      for (const wanted of [label, 'θ (°)', 'λ(t)']) expect(text).toContain(wanted)
      const rowsOf = async (tool: string, ...args: string[]) =>
        (await runTool(tool, [...args, file('a.pdf')])).trim().split('\n').slice(2)
      expect((await rowsOf('pdffonts')).filter((row) => !/yes +yes +yes/.test(row))).toEqual([])
      expect(await rowsOf('pdfimages', '-list')).toHaveLength(1)
    },
  )

  it('PNG has the resolution asked for, and the picture the right way up', async () => {
    await writeFigure(file('a.png'), figure)
    const { width, data, channels } = decode(readFileSync(file('a.png')))
    const [box] = layOut(figure, textWidth).boxes
    const levelAt = (across: number, down: number) => {
      const [x, y] = [box.x + across * box.width, box.y + down * box.height].map((pt) =>
        Math.round((pt * 100) / 72),
      )
      return data[channels * (y * width + x)]
    }
    expect([width, levelAt(0.2, 0.2), levelAt(0.8, 0.2), levelAt(0.2, 0.8)]).toEqual([
      500, 0, 255, 128,
    ])
  })
})

it('a colour bar stays legible beside a flat picture', () => {
  const plane = { width: 200, height: 5, values: new Float32Array(1000) }
  const row: ImagePanel[] = [{ kind: 'image', plane, colourBar: 'Difference ×5', caption: 'Flat' }]
  expect(faultsOf({ letters: false, rows: [row, row] })).toEqual([])
})

it('ticks lie within any range, and differ in their labels', () => {
  const size = fc.double({ min: 1e-12, max: 1e12, noNaN: true })
  fc.assert(
    fc.property(
      size,
      fc.double({ min: -1000, max: 1000, noNaN: true }),
      fc.integer({ min: 1, max: 8 }),
      (length, start, count) => {
        const ticks = linearTicks(start * length, (start + 1) * length, count)
        expect(new Set(ticks.map(({ label }) => label)).size).toBe(ticks.length)
        expect(ticks.length).toBeGreaterThan(1)
        for (const { value } of ticks)
          expect(Math.abs(value / length - start - 0.5)).toBeLessThan(0.5001)
      },
    ),
    { seed: 8 },
  )
})
