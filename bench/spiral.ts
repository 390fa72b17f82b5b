import { dataPath } from '../test/support/environment.ts'
import { stillscan, type Benchmark } from './harness/benchmark.ts'
import { timeRatio } from './harness/findings.ts'
import type { Step } from './harness/measure.ts'
import { bart, differenceFromBart, pythonStep } from './harness/peers.ts'

const SCAN = dataPath('spirit-spiral-8ch', 'spiral.mat')

/** BART gets its own format, with the density weights already applied. */
const TO_BART = `
import sys, numpy as np, scipy.io
scan = scipy.io.loadmat(sys.argv[1])
k, data, w = 360 * scan['k'], scan['data'][None], scan['w'][None]
arrays = dict(traj=np.stack([k.real, k.imag, 0 * k.real]), data=data, weighted=data * w[..., None], pattern=np.sqrt(w))
for name, array in arrays.items():
    open(name + '.hdr', 'w').write('# Dimensions\\n' + ' '.join(map(str, array.shape)) + '\\n')
    array.astype(np.complex64).ravel('F').tofile(name + '.cfl')`

const GRIDDING = [bart('nufft -a -d 360:360:1 traj weighted coils'), bart('rss 8 coils gridded')]
const SENSE = [
  bart('fft -u 3 coils kspace'),
  bart('ecalib -m 1 kspace maps'),
  bart('pics -S -i 30 -t traj -p pattern data maps sense'),
]

export const benchmark: Benchmark = {
  description: 'gridding and SENSE of an 8-coil spiral, against BART',
  needs: ['shared', 'bart', 'scipy'],
  async *run(bench) {
    const recon = (...flags: string[]): Step[] => [
      stillscan('recon', SCAN, '--matrix', '360', '--no-cache', ...flags),
    ]
    bench.run(pythonStep(TO_BART, SCAN))
    const gridding = await bench.race({ ours: recon('-o', 'gridded.npy'), bart: GRIDDING })
    yield timeRatio('gridding against bart nufft -a and rss', gridding.ours, gridding.bart, {
      atMost: 1,
    })
    const gridded = differenceFromBart(bench, 'gridded')
    yield { what: 'gridding, NRMSE from BART', value: gridded, atMost: 0.01 }
    // Without a penalty neither side converges early, so both take all 30 steps.
    const sense = await bench.race({
      ours: recon('--method', 'sense', '--iterations', '30', '--lambda', '0', '-o', 'sense.npy'),
      bart: [...GRIDDING, ...SENSE],
    })
    yield timeRatio('SENSE against BART', sense.ours, sense.bart, { atMost: 0.3 })
    // Unregularised steps amplify the noise at the rim of k-space, and each side's maps do so differently.
    const solved = differenceFromBart(bench, 'sense', 0.1, 3)
    yield { what: 'SENSE, NRMSE from BART: object, 3×3 means', value: solved, atMost: 0.05 }
  },
}
