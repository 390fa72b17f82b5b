import { stillscan, type Benchmark } from './harness/benchmark.ts'
import { timeRatio } from './harness/findings.ts'
import { pythonStep } from './harness/peers.ts'

const HEAD = 'head --matrix 256 --coils 8 --shots 16 --motion jolt --shift 2.8 -o head'.split(' ')

const SHARE = `
import numpy as np
ours, plain, truth = (np.load(name + '.npy') for name in ('ours', 'plain', 'head_truth'))
inside = truth > 0.1 * truth.max()
print(np.linalg.norm((ours - truth)[inside]) / np.linalg.norm((plain - truth)[inside]))`

export const benchmark: Benchmark = {
  description: "finding and undoing a head's motion, against BART's SENSE, which corrects nothing",
  needs: ['bart', 'scipy'],
  async *run(bench) {
    bench.run(stillscan('simulate', ...HEAD))
    bench.run(stillscan('convert', 'head.h5', '-o', 'kspace.cfl'))
    const { ours, bart } = await bench.race({
      ours: [stillscan('recon', 'head.h5', '--motion', 'auto', '--no-cache', '-o', 'ours.npy')],
      bart: [
        ['bart', 'ecalib', '-m1', 'kspace', 'maps'],
        ['bart', 'pics', 'kspace', 'maps', 'theirs'],
      ],
    })
    yield timeRatio('--motion auto against bart ecalib and pics', ours, bart, { atMost: 10 })
    bench.run(stillscan('recon', 'head.h5', '-o', 'plain.npy'))
    yield {
      what: 'share of the error that is left',
      value: Number(bench.run(pythonStep(SHARE))),
      atMost: 0.25,
    }
  },
}
