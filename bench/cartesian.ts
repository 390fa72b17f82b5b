import { dataPath } from '../test/support/environment.ts'
import { stillscan, type Benchmark } from './harness/benchmark.ts'
import { timeRatio } from './harness/findings.ts'
import { bart, differenceFromBart } from './harness/peers.ts'

const SCAN = dataPath('espirit-brain', 'und2x2')

export const benchmark: Benchmark = {
  description: 'SENSE of a brain that is undersampled 2×2, against BART',
  needs: ['shared', 'bart', 'scipy'],
  async *run(bench) {
    const { ours, peer } = await bench.race({
      ours: [
        stillscan('recon', `${SCAN}.cfl`, '--method', 'sense', '--no-cache', '-o', 'sense.npy'),
      ],
      peer: [
        [...bart('ecalib -m 1'), SCAN, 'maps'],
        [...bart('pics -S -r 0.001'), SCAN, 'maps', 'sense'],
      ],
    })
    yield timeRatio('SENSE against BART', ours, peer, { atMost: 0.7 })
    yield {
      what: 'NRMSE from BART within the head',
      value: differenceFromBart(bench, 'sense', 0.1),
      atMost: 0.05,
    }
  },
}
