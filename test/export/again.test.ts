// Making an export again, and what must never be written.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { readProvenance, readRecipe } from '../../main/export/read-recipe.ts'
import { VERSION } from '../../main/version.ts'
import { runCli } from '../support/cli.ts'
import { commandOutput } from '../support/command.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { smallBreathHold, type Simulated } from './fixtures.ts'

const folder = temporaryFolder()
const file = (name: string) => join(folder, name)
const IMAGES = ['a.npy', 'a.nii', 'a.nii.gz', 'a.mat', 'a.cfl', 'a.png', 'a.tif', 'dicom/']
const FIGURES = ['f.svg', 'f.pdf', 'f.png']
const outputs = (names: string[]) => names.flatMap((name) => ['-o', file(`out/${name}`)])
let simulated: Simulated

beforeAll(async () => {
  simulated = await smallBreathHold(folder)
  const args = [...simulated.corrected, '--static', simulated.scan, '--combine', 'error-weighted']
  await commandOutput(['recon', ...args, ...outputs(IMAGES), '--slice', '2'])
  await commandOutput([
    'figure',
    ...args,
    ...outputs(FIGURES),
    '--title',
    'Again',
    '--size',
    'column',
    '--dpi',
    '72',
  ])
})

describe('an export', () => {
  it.each([...IMAGES, ...FIGURES])(
    '%s carries the recipe, the fingerprint and the version, and no folder',
    (name) => {
      const path = file(`out/${name}`)
      expect(readRecipe(path)).toEqual(readRecipe(file('out/a.npy')))
      expect(readRecipe(path)).toMatchObject({
        motion: 'shift',
        static: 'breath.list',
        trace: { name: 'breath_trace.txt' },
      })
      expect(readProvenance(path)).toMatchObject({
        stillscan: VERSION,
        source: { name: 'breath.list', fingerprint: expect.stringMatching(/^\w{32}$/) },
      })
      expect(JSON.stringify(readProvenance(path))).not.toContain(basename(folder))
    },
  )

  it('gives the same image and picture again', async () => {
    await commandOutput([
      'recon',
      simulated.scan,
      '--no-cache',
      '--recipe',
      file('out/a.png'),
      ...outputs(['b.npy', 'b.png']),
    ])
    for (const ending of ['npy', 'png'])
      expect(
        readFileSync(file(`out/b.${ending}`)).equals(readFileSync(file(`out/a.${ending}`))),
      ).toBe(true)
  })

  it('gives the same figure again, layout and all', async () => {
    await commandOutput([
      'figure',
      simulated.scan,
      '--recipe',
      file('out/f.pdf'),
      ...outputs(['g.svg']),
    ])
    expect(readFileSync(file('out/g.svg'), 'utf8')).toBe(readFileSync(file('out/f.svg'), 'utf8'))
  })

  it('is told from a file that carries no recipe', () => {
    expect(() => readRecipe(simulated.truth)).toThrow('breath_truth.npy carries no recipe')
  })
})

describe('refusals', () => {
  it('never replaces a source, be it through a file beside the output', async () => {
    writeFileSync(file('trace.hdr'), readFileSync(file('breath_trace.txt')))
    const { status, stderr } = await runCli([
      'recon',
      simulated.scan,
      '--trace',
      file('trace.hdr'),
      '-o',
      file('trace.cfl'),
    ])
    expect([status, existsSync(file('trace.cfl'))]).toEqual([1, false])
    expect(stderr).toContain('trace.hdr is a source file')
  })

  it.each([
    ['figure', 'a.svg'],
    ['animate', 'a.mp4'],
    ['batch', 'a'],
  ])(
    '%s reports a folder that cannot be written before it reads anything',
    async (command, name) => {
      const { status, stderr } = await runCli([
        command,
        file('missing'),
        '-o',
        join(simulated.scan, name),
      ])
      expect(status).toBe(1)
      expect(stderr).toContain('cannot be written')
    },
  )

  it.each(['recon', 'figure', 'animate'])(
    '%s takes an unknown ending for a wrong call',
    async (command) => {
      mkdirSync(file(command))
      const { status, stderr } = await runCli([
        command,
        simulated.scan,
        '-o',
        file(`${command}/a.bmp`),
      ])
      expect([status, readdirSync(file(command))]).toEqual([2, []])
      expect(stderr).toContain('End the name in')
    },
  )
})
