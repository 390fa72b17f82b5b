import { stillscan, type Benchmark } from './harness/benchmark.ts'
import { memoryRatio, timeRatio } from './harness/findings.ts'
import type { Step } from './harness/measure.ts'
import { bart, differenceFromBart, pythonStep } from './harness/peers.ts'

/** BART gets its own format: the profiles already sorted into [x, y, z, coil, echo], with its sign of k. */
const TO_BART = `
import numpy as np
rows = [line.split() for line in open('scan.list') if line.startswith('  STD')]
data = np.memmap('scan.data', np.complex64, 'r')
kspace = np.memmap('kspace.cfl', np.complex64, 'w+', shape=(2, 22, 71, 171, 456))
for row in rows:
    echo, coil, ky, kz, start = (int(row[n]) for n in (4, 6, 9, 10, -1))
    kspace[echo, coil, 35 - kz, 85 - ky] = np.roll(data[start // 8:][:456][::-1], 1)
kspace.flush()
open('kspace.hdr', 'w').write('# Dimensions\\n456 171 71 22 2\\n')`

const BART = ['fft -i 7 kspace coils', 'rss 8 coils wide', 'resize -c 0 228 wide volume'].map(bart)

/** Twice at once, which shows how much a second core can give on this machine. */
function sideBySide(step: Step): Step {
  return ['sh', '-c', '"$@" & "$@" && wait $!', 'sh', ...step]
}

export const benchmark: Benchmark = {
  description:
    "the thesis's scan (456×171×71, 22 coils, 2 echoes) from file to volume, against BART",
  needs: ['bart', 'scipy'],
  async *run(bench) {
    bench.run(stillscan('simulate', 'breath-hold', '--size', 'thesis', '-o', 'scan'))
    bench.run(pythonStep(TO_BART))
    const recon = (...flags: string[]): Step[] => [
      stillscan('recon', 'scan.list', '-o', 'volume.npy', ...flags),
    ]
    const { ours, peer, one, pair, cached, info } = await bench.race({
      peer: BART,
      one: recon('--no-cache', '--threads', '1'),
      ours: recon('--no-cache', '--threads', '2'),
      pair: [sideBySide(recon('--no-cache', '--threads', '1')[0])],
      cached: recon(),
      info: [stillscan('info', 'scan.list')],
    })
    yield timeRatio('reconstruction against BART', ours, peer, { atMost: 0.5 })
    yield memoryRatio('reconstruction against BART', ours, peer, { atMost: 0.1 })
    yield { what: 'NRMSE from BART', value: differenceFromBart(bench, 'volume'), atMost: 1e-4 }
    yield timeRatio('info against a reconstruction', info, ours, { atMost: 0.1 })
    yield timeRatio('a cached result against a reconstruction', cached, ours, { atMost: 0.1 })
    yield timeRatio('one worker against two', one, ours, { atLeast: 1.7 })
    const value = (2 * one.seconds) / pair.seconds
    yield { what: 'the work of two separate processes against one', value }
  },
}
