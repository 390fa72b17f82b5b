import { closeSync, openSync, writeSync } from 'node:fs'
import { join } from 'node:path'
import { range } from '../src/numerics/statistics.ts'
import { block, endBlock, measurementHeader, measurementTable } from '../test/vendors/twix-bytes.ts'
import { measurement } from '../test/vendors/twix-scans.ts'
import { stillscan, type Benchmark } from './harness/benchmark.ts'
import { memoryRatio, timeRatio } from './harness/findings.ts'
import { bart, differenceFromBart } from './harness/peers.ts'

const [SAMPLES, LINES, COILS] = [512, 256, 16]
/** 128 make 2.2 GB. Fewer serve for a quick look. */
const PARTITIONS = Number(process.env.STILLSCAN_BENCH_PARTITIONS ?? 128)

/** The spectrum of a box that fills a share of the axis, and lies off its centre by another. */
function boxAt(k: number, width: number, offset: number): [number, number] {
  const size = k === 0 ? 1 : Math.sin(Math.PI * k * width) / (Math.PI * k * width)
  return [size * Math.cos(2 * Math.PI * k * offset), size * Math.sin(2 * Math.PI * k * offset)]
}

/** A 3D gradient echo, in which each coil sees a box of its own. */
function writeScan(path: string): void {
  const header = measurementHeader(
    measurement([], {
      isVolume: true,
      settings: {
        'sKSpace.lBaseResolution': SAMPLES / 2,
        'sKSpace.lPhaseEncodingLines': LINES,
        'sKSpace.lPartitions': PARTITIONS,
        'sSliceArray.asSlice[0].dThickness': 64,
      },
    }),
  )
  const length =
    header.length + LINES * PARTITIONS * (192 + COILS * (32 + 8 * SAMPLES)) + endBlock('vd').length
  const file = openSync(path, 'w')
  writeSync(file, Buffer.concat([measurementTable([{ name: 'gre', length }]), header]))
  const rows = range(COILS).map((coil) =>
    Float32Array.from(
      range(SAMPLES).flatMap((n) => boxAt(n - SAMPLES / 2, 0.2, 0.01 * (coil - 6))),
    ),
  )
  for (const p of range(LINES * PARTITIONS)) {
    const [line, partition] = [p % LINES, Math.floor(p / LINES)]
    const channels = rows.map((row, coil) => {
      const [a, b] = boxAt(line - LINES / 2, 0.5, 0.02 * (coil % 5))
      const [c, d] = boxAt(partition - PARTITIONS / 2, 0.6, 0.03 * (coil % 3))
      const [re, im] = [1e-3 * (a * c - b * d), 1e-3 * (a * d + b * c)]
      const values = new Float32Array(row.length)
      for (let i = 0; i < row.length; i += 2) {
        values[i] = re * row[i] - im * row[i + 1]
        values[i + 1] = re * row[i + 1] + im * row[i]
      }
      return values
    })
    const centres = {
      centreSample: SAMPLES / 2,
      centreLine: LINES / 2,
      centrePartition: PARTITIONS / 2,
    }
    writeSync(file, block('vd', { line, partition, ticks: 2e7 + 4 * p, ...centres }, channels))
  }
  writeSync(file, endBlock('vd'))
  closeSync(file)
}

export const benchmark: Benchmark = {
  description: 'a Siemens file of 2 GB to its volume, against BART',
  needs: ['bart', 'scipy'],
  async *run(bench) {
    writeScan(join(bench.folder, 'scan.dat'))
    const { ours, peer } = await bench.race(
      {
        ours: [stillscan('recon', 'scan.dat', '--no-cache', '-o', 'volume.npy')],
        peer: [
          bart(`twixread -x ${SAMPLES} -y ${LINES} -z ${PARTITIONS} -c ${COILS} scan.dat kspace`),
          bart('fft -i 7 kspace coils'),
          bart('rss 8 coils wide'),
        ],
      },
      2,
    )
    yield timeRatio('A .dat against BART', ours, peer, { atMost: 1 })
    yield memoryRatio('A .dat against BART', ours, peer, { atMost: 0.25 })
    bench.run(bart(`resize -c 0 ${SAMPLES / 2} wide volume`))
    yield { what: 'NRMSE from BART', value: differenceFromBart(bench, 'volume'), atMost: 1e-5 }
  },
}
