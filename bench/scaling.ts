import { linkSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { range } from '../src/numerics/statistics.ts'
import { stillscan, type Bench, type Benchmark } from './harness/benchmark.ts'
import { memoryRatio, timeRatio } from './harness/findings.ts'

const FACTOR = 10

/** A job whose size is in proportion to n. Starting costs the same at any size, so n must hide it. */
interface Job {
  what: string
  smallest: number
  /** Writes the input, under this name. */
  make(bench: Bench, n: number, name: string): void
  command(name: string): string
}

function simulated(flags: (n: number) => string): Job['make'] {
  return (bench, n, name) => bench.run(stillscan('simulate', ...flags(n).split(' '), '-o', name))
}

/** Small Philips scans, each with its trace. */
function folderOfScans(bench: Bench, count: number, name: string): void {
  simulated(() => 'breath-hold --matrix 16,16,8 --coils 1 --echoes 1')(bench, 1, 'one')
  mkdirSync(join(bench.folder, name))
  for (const n of range(count))
    for (const ending of ['.list', '.data', '_trace.txt'])
      linkSync(join(bench.folder, `one${ending}`), join(bench.folder, name, `raw_${n}${ending}`))
}

const recon = (ending: string, flags: string) => (name: string) =>
  `recon ${name}${ending} --no-cache -o image.npy ${flags}`.trim()

const JOBS: Job[] = [
  {
    what: 'the shots of a spiral, --motion rigid',
    smallest: 20,
    make: simulated((n) => `vds --matrix 128 --interleaves ${n}`),
    command: recon('.npz', '--motion rigid'),
  },
  {
    what: 'the shots of a head, --motion auto',
    smallest: 8,
    make: simulated((n) => `head --matrix 96 --coils 4 --shots ${n} --motion drift`),
    command: recon('.h5', '--motion auto'),
  },
  {
    what: 'the spokes, plain',
    smallest: 400,
    make: simulated((n) => `head --trajectory radial --coils 2 --spokes ${n}`),
    command: recon('.h5', ''),
  },
  {
    what: 'the profiles of a volume, plain',
    smallest: 32,
    make: simulated((n) => `breath-hold --matrix 64,192,${n} --coils 4`),
    command: recon('.list', ''),
  },
  {
    what: 'the profiles of a volume, --motion auto',
    smallest: 16,
    make: simulated((n) => `breath-hold --matrix 48,64,${n} --coils 4`),
    command: recon('.list', '--motion auto'),
  },
  {
    what: 'the scans in a folder, listed',
    smallest: 200,
    make: folderOfScans,
    command: (name) => `info ${name}`,
  },
  {
    what: 'the scans in a batch, masked',
    smallest: 20,
    make: folderOfScans,
    command: (name) => `batch ${name} --no-cache --motion mask --duration 35 --format npy -o out`,
  },
]

export const benchmark: Benchmark = {
  description: 'each job at ten times its size, against itself',
  needs: [],
  async *run(bench) {
    for (const [index, job] of JOBS.entries()) {
      const [small, large] = [job.smallest, FACTOR * job.smallest].map((n) => {
        const name = `job${index}_${n}`
        job.make(bench, n, name)
        // A batch would skip what it has done.
        return [['rm', '-rf', 'out'], stillscan(...job.command(name).split(' '))]
      })
      const costs = await bench.race({ large, small }, 1)
      const what = `${FACTOR}× ${job.what}`
      yield timeRatio(what, costs.large, costs.small, { atMost: FACTOR })
      yield memoryRatio(what, costs.large, costs.small, { atMost: FACTOR })
    }
  },
}
