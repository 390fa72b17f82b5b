import { stillscan, type Benchmark } from './harness/benchmark.ts'
import { timeRatio } from './harness/findings.ts'
import { pythonStep } from './harness/peers.ts'

const REPORT_SCAN = '--object shapes --trajectory report --rotation 45 --shift 20'.split(' ')

/** BART takes k in cycles per field of view, and the samples along its second axis. */
const TO_BART = `
import numpy as np
scan = np.load('scan.npz')
k = 240 * scan['k']
for name, array in dict(traj=np.stack([k.real, k.imag, 0 * k.real], -1), data=scan['d'][..., None]).items():
    open(name + '.hdr', 'w').write('# Dimensions\\n' + ' '.join(map(str, array.shape[::-1])) + '\\n')
    array.astype(np.complex64).tofile(name + '.cfl')`

export const benchmark: Benchmark = {
  description: "registering and gridding Farahani's scan, against BART's reconstruction alone",
  needs: ['bart', 'scipy'],
  async *run(bench) {
    bench.run(stillscan('simulate', 'vds', ...REPORT_SCAN, '-o', 'scan'))
    bench.run(pythonStep(TO_BART))
    const { plain, rigid, bart } = await bench.race({
      plain: [stillscan('recon', 'scan.npz', '--no-cache', '-o', 'ours.npy')],
      rigid: [stillscan('recon', 'scan.npz', '--motion', 'rigid', '--no-cache', '-o', 'ours.npy')],
      bart: [['bart', 'nufft', '-i', '-d', '240:240:1', 'traj', 'data', 'theirs']],
    })
    yield timeRatio('gridding against bart nufft -i', plain, bart, { atMost: 1 })
    yield timeRatio('--motion rigid against bart nufft -i', rigid, bart, { atMost: 1 })
  },
}
