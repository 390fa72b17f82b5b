import { stillscan, type Benchmark } from './harness/benchmark.ts'
import { timeRatio } from './harness/findings.ts'

export const benchmark: Benchmark = {
  description: 'what a command costs before it does any work',
  needs: [],
  async *run(bench) {
    const { launcher, node } = await bench.race({
      launcher: [stillscan('--version')],
      node: [[process.execPath, '--eval', '']],
    })
    yield timeRatio('stillscan --version against an idle Node', launcher, node, { atMost: 2.5 })
  },
}
