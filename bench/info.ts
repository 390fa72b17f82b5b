import { stillscan, type Benchmark } from './harness/benchmark.ts'
import { timeRatio } from './harness/findings.ts'

export const benchmark: Benchmark = {
  description: 'describing a Philips scan of 480,000 rows and 1.7 GB',
  needs: [],
  async *run(bench) {
    bench.run(stillscan('simulate', 'breath-hold', '--size', 'thesis', '-o', 'scan'))
    const { info, recon } = await bench.race({
      info: [stillscan('info', 'scan.list')],
      recon: [stillscan('recon', 'scan.list', '--no-cache', '-o', 'image.npy')],
    })
    yield timeRatio('info against a full reconstruction', info, recon, { atMost: 0.1 })
  },
}
