import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { holdsPoses } from '../../main/api/holds-poses.ts'
import { withFiles } from '../../main/files.ts'
import { poseSeries } from '../../src/export/pose-series.ts'
import { saved } from '../formats/philips-files.ts'
import { PACKAGE_TABLES } from '../poses/support.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { temporaryFolder } from '../support/temporary.ts'

const folder = temporaryFolder()
const isPoses = (path: string) => withFiles((files) => holdsPoses(path, files))

function table(header: string, row: (i: number) => number[]): string {
  const path = join(folder, 'table.csv')
  const rows = Array.from({ length: 40 }, (_, i) => row(i).join())
  writeFileSync(path, [header, ...rows].join('\n').trim())
  return path
}
const waves = (i: number, count: number) =>
  Array.from({ length: count }, (_, n) => Number(Math.sin(i + n).toFixed(3)))

describe('a dropped table', () => {
  it.each([
    ['shot,rotation_deg,dx_px', true],
    ['time_s,dx_mm,dy_mm', true],
    ['Time (ms),Rot X (°),Pos X (mm)', true],
    ['shot,angle,slide', true],
    ['time_s,position_mm,belt', false],
    ['time,y_mm,z_mm', false],
  ])('with the columns %s holds poses: %s', async (header, expected) => {
    expect(await isPoses(table(header, (i) => [i, ...waves(i, 2)]))).toBe(expected)
  })

  it('holds poses if it has six bare columns, unless one is a clock', async () => {
    expect(await isPoses(table('', (i) => waves(i, 6)))).toBe(true)
    expect(await isPoses(table('', (i) => [i / 50, ...waves(i, 5)]))).toBe(false)
    expect(await isPoses(table('', (i) => waves(i, 1)))).toBe(false)
  })

  it.each(PACKAGE_TABLES)('holds poses if %s wrote it', async (_, name, text) => {
    expect(await isPoses(saved({ [name]: text }))).toBe(true)
  })

  it
    .skipIf(lacks('shared'))
    .each([
      'dfile_rall.1D',
      'fsl_mcflirt_movpar.txt',
      'spm_confounds.txt',
      'test_desc-confounds_regressors.tsv',
    ])('holds poses if it is the real %s', async (name) => {
    expect(await isPoses(dataPath('poses', name))).toBe(true)
  })
})

it('shows shifts in mm only where the field of view covers them', () => {
  const motion = {
    weights: Float32Array.of(1),
    rotationsRad: Float64Array.of(Math.PI),
    tiltsRad: Float64Array.of(Math.PI / 4, Math.PI / 2),
    shiftsPx: Float64Array.of(1, 2, 3),
    phasesRad: Float64Array.of(0),
  }
  function shown(...where: [[number, number, number], [number, number, number]?]) {
    const { turnsDeg, shifts, unit } = poseSeries(motion, ...where)
    return [...[...turnsDeg, ...shifts].map(([value]) => value), unit]
  }
  expect(shown([100, 50, 10], [200, 150, 50])).toEqual([45, 90, 180, 2, 6, 15, 'mm'])
  expect(shown([100, 50, 1], [200, 150, 0])).toEqual([45, 90, 180, 2, 6, 3, 'mm'])
  expect(shown([100, 50, 10], [200, 150, 0])).toEqual([45, 90, 180, 1, 2, 3, 'px'])
  expect(shown([100, 50, 10])).toEqual([45, 90, 180, 1, 2, 3, 'px'])
})
