// Opt-in, since it needs Debian's slurm-wlm, and root.
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { range } from '../../src/numerics/statistics.ts'
import { cliOutput } from '../support/cli.ts'
import { lacks } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { AWKWARD, BREATH_HOLD_FLAGS, smallBreathHold } from './fixtures.ts'

const SCANS = 12
const NAMESPACES = ['--net', '--uts', '--pid', '--mount-proc', '--kill-child']

/** Cancels task 1 once it has finished its first scan, keeps the summary, and submits that task again. */
const KILL_AND_RESUBMIT = `set -e
job=$(sbatch --parsable "$1/stillscan.sbatch")
until [[ -e $1/scan01.npy ]]; do ((SECONDS < 200)); sleep 0.05; done
scancel "$job"_1
while [[ $(squeue --noheader) ]]; do sleep 0.2; done
cp "$1/summary.csv" interrupted.csv
sbatch --wait --array=1 "$1/stillscan.sbatch"`

function treeOf(folder: string): Record<string, string> {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    (name) => statSync(join(folder, name)).isFile() && !/sbatch|^recipe\.json/.test(name),
  )
  return Object.fromEntries(files.map((name) => [name, readFileSync(join(folder, name), 'base64')]))
}

it.skipIf(!process.env.STILLSCAN_TEST_SLURM || lacks('slurmd'))(
  'under Slurm, a task that is killed and run again leaves the files of one whole run',
  async () => {
    const [folder, cluster, local] = range(3).map(() => temporaryFolder())
    const [scans, whole, sharded] = ['scans', 'whole', AWKWARD].map((name) => join(folder, name))
    await smallBreathHold(folder, 'one')
    mkdirSync(scans)
    for (const n of range(SCANS))
      for (const ending of ['.list', '.data', '_trace.txt'])
        cpSync(join(folder, `one${ending}`), join(scans, `scan${`${n}`.padStart(2, '0')}${ending}`))
    const batch = ['batch', scans, ...BREATH_HOLD_FLAGS]
    await cliOutput([...batch, '-o', whole])
    await cliOutput([...batch, '-o', sharded, '--slurm', '2'])

    const start = ['bash', join(import.meta.dirname, 'slurm-cluster.sh')]
    await runTool(
      'unshare',
      [...NAMESPACES, ...start, 'bash', '-c', KILL_AND_RESUBMIT, '-', sharded],
      {
        cwd: cluster,
        env: { SLURM_TMPDIR: local },
      },
    )

    const text = (name: string) => readFileSync(join(cluster, name), 'utf8')
    const states = text('jobs.log').match(/(?<=JobState=)\w+/g)
    expect(states?.sort()).toEqual(['CANCELLED', 'COMPLETED', 'COMPLETED'])
    expect(text('interrupted.csv')).toContain('waiting')
    expect(treeOf(sharded)).toEqual(treeOf(whole))
    expect(readdirSync(local)).toEqual([])
  },
  300_000,
)
