import { describe, expect, it } from 'vitest'
import { withFiles } from '../../main/files.ts'
import { attachPoses } from '../../src/pipeline/attach-poses.ts'
import { parseRecipe, uncorrectedRecipe } from '../../src/pipeline/recipe.ts'
import { rowCount } from '../../src/scan/pose-table.ts'
import { saved } from '../formats/philips-files.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { PACKAGE_TABLES, tableAt, tableOf } from './support.ts'

describe('a table with a header', () => {
  it.each([
    'shot,rotation_deg,dx_px\n0,0,0\n1,1.5,-2.25\n',
    '\ufeffSubject 12\r\n\r\nShot;Rotation (°);dx [px]\r\n0;0;0\r\n1;1,5;−2,25\r\n',
    '# made by hand\n# shot rotation_deg dx_px\n0 0 0\n1 1.5 -2.25\n',
    'shot,time_s,rotation_deg,dx_px,dx_mm,signal\n0,,0,0,0,\n1,,1.5,-2.25,,\n',
  ])('is read from %j', async (text) => {
    expect(await tableOf(text)).toEqual({
      name: 'p.csv',
      format: 'stillscan',
      columns: { shot: [0, 1], rotation_deg: [0, 1.5], dx_px: [0, -2.25] },
    })
  })

  it("is a tracker's where the names are not Stillscan's, and is brought to its units", async () => {
    const { format, columns } = await tableOf('Time (ms),Rx (rad),tz_cm\n500,0.5,2\n')
    expect(format).toBe('tracker')
    expect(columns).toEqual({ time_s: [0.5], rotation_x_deg: [90 / Math.PI], dz_mm: [20] })
  })

  it.each([
    ['shot,angle,dx_px\n0,1,2\n', /does not know: "angle".*\n.*rotation_deg/],
    ['a,b\n0,1\n', /does not know: "a", "b"/],
    ['shot,dx_px\n0,1\n1,NaN\n2,1\n', /Line 3 of p.csv has no number for dx_px/],
    ['shot,dx_px\n0,NaN\n1,NaN\n', /no column with a turn/],
    ['shot,dx_px\n0,1\n1,2,5\n', /Line 3 of p.csv has 3 cells/],
    ['shot,weight\n0,-1\n', /outside 0 to 1/],
    ['shot,dx_px\n', /no rows/],
    ['0,1.5,2\n1,2.5,3\n', /3 columns and no header/],
  ])('%j is refused', async (text, message) => {
    await expect(tableOf(text)).rejects.toThrow(message)
  })

  it('lives in the recipe, and leaves it when nothing is to be corrected', async () => {
    const path = saved({ 'p.csv': 'shot,dx_px\n0,1\n' })
    const { recipe } = await withFiles((files) => attachPoses(parseRecipe(), path, files))
    expect(parseRecipe(JSON.parse(JSON.stringify(recipe))).poses?.columns.dx_px).toEqual([1])
    expect(uncorrectedRecipe(recipe).poses).toBeUndefined()
  })
})

describe('six columns without a header', () => {
  const [small, large] = ['0.001 0.002 -0.003', '0.3 -0.5 0.2']
  it.each([
    ['m.txt', `${small} ${large}`, 'fsl'],
    ['m.txt', `${large} ${small}`, 'spm'],
    ['m.1D', `${large} ${large}`, 'afni'],
    ['m.txt', [0, 1, 2].map((n) => `${n} ${large} ${large} 9 8`).join('\n'), 'afni'],
  ])('%s with %j is from %s', async (name, text, format) => {
    expect((await tableOf(text, name)).format).toBe(format)
  })

  it.each([
    ['m.txt', `${large} ${large}`],
    ['rp_m.txt', `${small} ${large}`],
  ])('%s with %j is in doubt, and the error offers each format', async (name, text) => {
    await expect(tableOf(text, name)).rejects.toMatchObject({
      remedies: ['fsl', 'spm', 'afni'].map((posesFormat) => ({ changes: { posesFormat } })),
    })
    expect((await tableOf(text, name, { posesFormat: 'afni' })).columns.dz_mm).toEqual([0.3])
  })
})

it.each(PACKAGE_TABLES)('reads a table as %s writes it', async (format, name, text) => {
  const table = await tableOf(text, name)
  expect([table.format, rowCount(table), Object.keys(table.columns).length]).toEqual([
    format,
    30,
    6,
  ])
  expect(table.columns.rotation_deg?.[0]).toBeCloseTo(0.003 * (180 / Math.PI), 6)
  expect(table.columns.dz_mm?.[0]).toBeCloseTo(0.4, 6)
})

it.skipIf(lacks('shared')).each([
  ['fsl_mcflirt_movpar.txt', 'fsl', 365, 0.003424 * (180 / Math.PI)],
  ['spm_confounds.txt', 'spm', 20, 0],
  ['dfile_rall.1D', 'afni', 450, -0.1273],
  ['test_desc-confounds_regressors.tsv', 'fmriprep', 30, undefined],
])('reads the real %s', async (name, format, rows, firstDeg) => {
  const table = await tableAt(dataPath('poses', name))
  expect([table.format, rowCount(table), Object.keys(table.columns).length]).toEqual([
    format,
    rows,
    6,
  ])
  if (firstDeg !== undefined) expect(table.columns.rotation_deg?.[0]).toBeCloseTo(firstDeg, 9)
})
