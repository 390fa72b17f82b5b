import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs'
import { basename, join } from 'node:path'
import Papa from 'papaparse'
import { beforeAll, describe, expect, it } from 'vitest'
import { cliOutput, runCli, startCli } from '../support/cli.ts'
import { lacks } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { AWKWARD, BREATH_HOLD_FLAGS, smallBreathHold } from './fixtures.ts'

const folder = temporaryFolder()
const file = (name: string) => join(folder, name)
const scans = file(`scans ${AWKWARD}`)
const NAMES = [AWKWARD, 'day 2/first', 'first', 'second']
const batch = (output: string, ...more: string[]) => [
  'batch',
  scans,
  '-o',
  file(output),
  ...BREATH_HOLD_FLAGS,
  ...more,
]
const summaryOf = (output: string) =>
  Papa.parse<Record<string, string>>(readFileSync(file(`${output}/summary.csv`), 'utf8').trim(), {
    header: true,
  }).data

/** Every file but the drafts that a killed process leaves until they are swept up. */
function treeOf(output: string): Record<string, string> {
  const names = readdirSync(file(output), { recursive: true, encoding: 'utf8' })
  const kept = names.filter(
    (name) =>
      statSync(join(file(output), name)).isFile() && !/\.part|sbatch|^recipe\.json/.test(name),
  )
  return Object.fromEntries(
    kept.map((name) => [name, readFileSync(join(file(output), name), 'base64')]),
  )
}

beforeAll(async () => {
  await smallBreathHold(folder, 'one')
  mkdirSync(join(scans, 'day 2'), { recursive: true })
  for (const [n, name] of NAMES.entries()) {
    for (const ending of ['.list', '.data', '_truth.npy'])
      cpSync(file(`one${ending}`), join(scans, name + ending))
    const trace = readFileSync(file('one_trace.txt'), 'utf8').replace(/[\d.]+$/gm, (value) =>
      String(Number(value) * (1 + n)),
    )
    writeFileSync(join(scans, `${name}_trace.txt`), trace)
  }
  await cliOutput(batch('whole'))
})

describe('a batch', () => {
  it('gives each scan what recon gives it with its own trace', async () => {
    await cliOutput([
      'recon',
      join(scans, 'second.list'),
      '--trace',
      join(scans, 'second_trace.txt'),
      ...BREATH_HOLD_FLAGS,
      '-o',
      file('second.npy'),
    ])
    expect(treeOf('whole')['second.npy']).toBe(readFileSync(file('second.npy'), 'base64'))
    expect(new Set(NAMES.map((name) => treeOf('whole')[`${name}.npy`])).size).toBe(NAMES.length)
  })

  it('reports with thumbnails, keeps names as text, and names no folder', () => {
    const report = readFileSync(file('whole/report.html'), 'utf8')
    expect(report.match(/<img src="data:image\/png/g)).toHaveLength(2 * NAMES.length)
    expect(report).toContain('<h2>=a&lt;b&gt; &amp; &quot;c&quot; &#39;d&#39; 5%_$(e) λЖ.list</h2>')
    expect(report).not.toMatch(new RegExp(`<b>|${basename(folder)}`))
    for (const [, link] of report.matchAll(/href="(.*?)"/g))
      expect(existsSync(file(`whole/${decodeURIComponent(link.replaceAll('&#39;', "'"))}`))).toBe(
        true,
      )
    expect(summaryOf('whole').map(({ scan, status }) => [scan, status])).toEqual(
      NAMES.map((name) => [`${name.replace(/^=/, "'=")}.list`, 'done']),
    )
  })

  it('skips what is finished and unchanged, and nothing else', async () => {
    cpSync(file('whole'), file('again'), { recursive: true })
    rmSync(file('again/first.png'))
    writeFileSync(file('again/second.npy'), 'spoilt')
    const done = async (...more: string[]) =>
      Array.from(
        (await runCli(batch('again', ...more))).stderr.matchAll(/\] (.*)\.list: done/g),
        ([, name]) => name,
      )
    expect(await done()).toEqual(['first', 'second'])
    expect(treeOf('again')).toEqual(treeOf('whole'))
    expect(await done('--combine', 'mean')).toEqual(NAMES)
  })

  it('resumes to the same outputs after it is killed', async () => {
    const running = startCli(batch('killed', '--no-cache'))
    await new Promise((resolve) =>
      running.child.stderr.on('data', (text: string) => text.includes('[1/4]') && resolve(null)),
    )
    await running.stop('SIGKILL')
    expect(existsSync(file('killed/report.html'))).toBe(false)
    expect((await runCli(batch('killed'))).stderr).toContain('skipped')
    expect(treeOf('killed')).toEqual(treeOf('whole'))
  })

  it('is the sum of its shards, which may run at once', async () => {
    await cliOutput(batch('shards', '--shard', '1/3'))
    expect(summaryOf('shards').map(({ status }) => status)).toEqual([
      'waiting',
      'done',
      'waiting',
      'waiting',
    ])
    await Promise.all(['2/3', '3/3'].map((shard) => cliOutput(batch('shards', '--shard', shard))))
    expect(treeOf('shards')).toEqual(treeOf('whole'))
  })

  it.skipIf(lacks('bash'))(
    "is the sum of its Slurm job's tasks, each with a cache of its own",
    async () => {
      const output = `cluster ${AWKWARD}`
      const script = (await cliOutput(batch(output, '--slurm', '2'))).trim()
      expect(readFileSync(script, 'utf8')).toContain('#SBATCH --array=0-1\n')
      const [home, local] = [temporaryFolder(), temporaryFolder()]
      const task = (id: string) =>
        runTool('bash', [script], {
          env: { SLURM_ARRAY_TASK_ID: id, SLURM_TMPDIR: local, STILLSCAN_HOME: home },
        })
      await Promise.all(['0', '1'].map(task))
      expect(treeOf(output)).toEqual(treeOf('whole'))
      expect([readdirSync(home), readdirSync(local)]).toEqual([[], []])
    },
  )

  it('names a bad scan, goes on, and exits with 1', async () => {
    cpSync(scans, file('mixed'), { recursive: true })
    truncateSync(file('mixed/first.data'), 1000)
    const { status, stderr } = await runCli([
      'batch',
      file('mixed'),
      '-o',
      file('mixed/out'),
      '--format',
      'nii,dicom,csv',
    ])
    expect(status).toBe(1)
    expect(stderr).toContain('1 scan failed: first.list')
    expect(summaryOf('mixed/out').map(({ status }) => status)).toEqual([
      'done',
      'done',
      'failed',
      'done',
    ])
    expect(readdirSync(file('mixed/out')).filter((name) => name.startsWith('first'))).toEqual([])
  })

  it('does not write among the scans', async () => {
    const { status, stderr } = await runCli(['batch', scans, '-o', scans])
    expect(status).toBe(1)
    expect(stderr).toContain('holds the scans')
  })
})
