import { expect, test } from 'vitest'
import type { ImagePanel } from '../../src/export/figure/figure.ts'
import { still } from '../../src/simulate/breath-hold/movements.ts'
import { breathHoldSettings, designOf } from '../../src/simulate/breath-hold/settings.ts'
import { Lab } from '../../src/studies/breath-hold/lab.ts'
import { withColourBars } from '../../src/studies/colour-bars.ts'
import { sweepFigure } from '../../src/studies/vds/design-results.ts'
import { RUNNER } from '../cartesian/scans.ts'

const plane = { width: 1, height: 1, values: Float32Array.of(1) }

test('only ka = 8 with 70 interleaves is named after Leung and Plewes', () => {
  const score = { samples: 9, readoutMs: 1, nrmse: 1, rotationDeg: 1, shiftPx: 1, plane }
  const named = (counts: number[]) => {
    const rows = counts.map((interleaves) => ({
      ka: 8,
      interleaves,
      scores: [2, 4].map((imse) => ({ ...score, imse })),
    }))
    return sweepFigure(rows, [8]).rows[1].filter((panel) => !/Best|Worst/.test(panel!.title!))
  }
  expect(named([30, 60])).toEqual([])
  expect(named([30, 70])).toMatchObject([
    { title: 'Leung and Plewes', caption: 'ka = 8, Ni = 70: IMSE 2.00' },
  ])
})

test('the error under a slice is that slice’s', () => {
  const design = designOf(breathHoldSettings.parse({ matrix: [24, 20, 8], coils: 1 }), still)
  const lab = new Lab({ ...design, echoTimesS: design.echoTimesS.slice(1) }, RUNNER)
  const values = lab.truth.values.map(
    (value, i) => value * (Math.floor(i / (24 * 20)) === 4 ? 1.25 : 2),
  )
  expect(lab.errorPanel({ ...lab.truth, values }).caption).toBe('Slice NRMSE 0.250')
})

test('each run of panels on one scale ends in a colour bar', () => {
  const panel = (window: [number, number], colourBar?: string): ImagePanel => ({
    kind: 'image',
    plane,
    window,
    colourBar,
  })
  const row = [panel([-60, 0]), panel([0, 1]), panel([0, 1]), null, panel([0, 1], 'Error')]
  const [barred] = withColourBars({ rows: [row] }).rows as (ImagePanel | null)[][]
  expect(barred.map((one) => one?.colourBar ?? '')).toEqual([
    'Magnitude (dB)',
    '',
    'Magnitude (a.u.)',
    '',
    'Error',
  ])
})
