import { stillscan, type Benchmark } from './harness/benchmark.ts'
import { timeRatio, type Finding } from './harness/findings.ts'
import type { Cost, Step } from './harness/measure.ts'

const FACTS = ['--fov', '400,300,250', '--no-cache']

function simulation(name: string, ...flags: string[]): Step {
  return stillscan('simulate', 'breath-hold', '--size', 'thesis', '-o', name, ...flags)
}

function recon(name: string, ...flags: string[]): Step[] {
  return [stillscan('recon', `${name}.list`, '-o', 'volume.npy', ...FACTS, ...flags)]
}

function gigabytes(what: string, { peakBytes }: Cost, atMost: number): Finding {
  return { what: `${what}, peak memory in GB`, value: peakBytes / 1e9, atMost }
}

export const autoBenchmark: Benchmark = {
  description: "--motion auto with no trace on the thesis's scan, against a plain reconstruction",
  needs: [],
  async *run(bench) {
    bench.run(simulation('moved'))
    bench.run(simulation('still', '--motion', 'still'))
    const { plain, moved, still } = await bench.race({
      plain: recon('moved'),
      moved: recon('moved', '--motion', 'auto'),
      still: recon('still', '--motion', 'auto'),
    })
    yield timeRatio('breathing that resumes', moved, plain, { atMost: 5 })
    yield gigabytes('breathing that resumes', moved, 1.5)
    yield timeRatio('the scan held still', still, plain, { atMost: 3 })
  },
}

export const warpBenchmark: Benchmark = {
  description: "a warp of the thesis's scan by its trace, against a plain reconstruction",
  needs: [],
  async *run(bench) {
    bench.run(simulation('organs', '--moves', 'organs', '--motion', 'cough'))
    const traced = ['--trace', 'organs_trace.txt', '--duration', '35', '--motion', 'warp']
    const { plain, warp } = await bench.race(
      {
        plain: recon('organs'),
        warp: recon('organs', ...traced),
      },
      1,
    )
    yield timeRatio('a warp', warp, plain)
    yield gigabytes('a warp', warp, 8)
  },
}
