import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import * as library from '../../main/index.ts'
import { cliOutput, startCli } from '../support/cli.ts'
import { ROOT } from '../support/environment.ts'
import { copyOfRelease, stored } from './fixtures.ts'
import { declaredNames, flagsIn, type Names } from './release.ts'

const names: Names = stored('names.json')
const cwd = copyOfRelease()
const lost = (released: string[], now: string[]) => released.filter((name) => !now.includes(name))

describe('nothing that 0073c6b offered is lost', () => {
  it.each(Object.entries(names.flags))('no flag of "stillscan %s"', async (command, flags) => {
    const help = await cliOutput(`${command} --help`.trim().split(' '))
    expect(help).toContain(`Usage: stillscan ${command}`)
    expect(lost(flags, flagsIn(help))).toEqual([])
  })

  it('no column of --motion-out, nor its place', async () => {
    const flags = ['--recipe', 'shift.nii', '--motion-out', 'now.csv', '-o', 'now.npy']
    await cliOutput(['recon', 'abdomen.list', ...flags], { cwd })
    const columns = readFileSync(join(cwd, 'now.csv'), 'utf8').split('\n')[0].split(',')
    expect(columns.slice(0, names.motionColumns.length)).toEqual(names.motionColumns)
  })

  it('no key of info', async () => {
    const info = JSON.parse(await cliOutput(['info', 'abdomen.list', '--json'], { cwd }))
    expect(lost(names.infoKeys, Object.keys(info))).toEqual([])
  })

  it('no value or type of the library', () => {
    expect(lost(names.libraryExports, Object.keys(library))).toEqual([])
    expect(lost(names.libraryDeclarations, declaredNames(ROOT))).toEqual([])
  })

  it('no route of the API', async () => {
    const { origin, search } = new URL(await startCli(['serve', '--port', '0']).firstLine())
    const unknown = []
    for (const route of [...names.apiRoutes, 'neverWas']) {
      const answer = await fetch(`${origin}/api/${route}${search}`, {
        method: 'POST',
        body: 'null',
      })
      await answer.arrayBuffer()
      // A route that exists refuses this body, or answers with an error of its own.
      if (![200, 400].includes(answer.status)) unknown.push(route)
    }
    expect(unknown).toEqual(['neverWas'])
  })
})
