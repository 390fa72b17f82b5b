import { stillscan, type Benchmark } from './harness/benchmark.ts'
import { timeRatio } from './harness/findings.ts'

const HEAD = 'head --matrix 256 --coils 8 --shots 16 --motion jolt --shift 2.8 -o head'.split(' ')

export const benchmark: Benchmark = {
  description: "finding and undoing a head's motion, against BART's SENSE, which corrects nothing",
  needs: ['bart'],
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
  },
}
