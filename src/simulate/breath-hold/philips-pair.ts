// Writes a simulated scan as a Philips .list and .data. Philips counts k with the opposite sign.
import { range } from '../../numerics/statistics.ts'
import { bytesOf, joinBytes } from '../../scan/files.ts'
import type { TaskContext } from '../../work/task.ts'
import { acquire, NOISE_SAMPLES, noiseSource } from './acquire.ts'
import { profileOrder, READOUT_OVERSAMPLING, type Protocol } from './design.ts'
import type { Layer } from './spectrum.ts'

const COLUMNS =
  'mix dyn card echo loca chan extr1 extr2 ky kz n.a. aver sign rf grad enc rtop rr'.split(' ')
const BLOCK_BYTES = 512
const CHUNK_BYTES = 2 ** 22

export function* dataFile(
  design: Protocol,
  layers: readonly Layer[],
  context: TaskContext,
): Generator<Uint8Array> {
  const noise = noiseSource(design)
  const samples = READOUT_OVERSAMPLING * design.matrix[0]
  let pending = range(design.coils).map(() => bytesOf(noise(new Float32Array(2 * NOISE_SAMPLES))))
  let total = design.coils * 8 * NOISE_SAMPLES
  for (const excitation of acquire(design, layers, noise, context)) {
    // One complex sample is as wide as one 64-bit integer.
    const pairs = new BigUint64Array(excitation.buffer)
    for (let at = 0; at < pairs.length; at += samples) pairs.subarray(at, at + samples).reverse()
    pending.push(bytesOf(excitation))
    total += excitation.byteLength
    if (pending.length * excitation.byteLength < CHUNK_BYTES) continue
    yield joinBytes(pending)
    pending = []
  }
  yield joinBytes([
    ...pending,
    new Uint8Array(Math.ceil(total / BLOCK_BYTES) * BLOCK_BYTES - total),
  ])
}

export function* listFile(design: Protocol): Generator<Uint8Array> {
  const encode = (lines: string[]): Uint8Array =>
    new TextEncoder().encode(`${lines.join('\r\n')}\r\n`)
  const names = `# typ ${COLUMNS.map((name) => name.padEnd(6)).join('')}size   offset`
  let offset = 0
  const rows = (type: string, samples: number, labels: Record<string, number>): string[] => {
    const cells = COLUMNS.map((name) => String(labels[name] ?? Number(name === 'sign')).padStart(6))
    return range(design.coils).map((coil) => {
      cells[COLUMNS.indexOf('chan')] = String(coil).padStart(6)
      return `  ${type}${cells.join('')} ${String(8 * samples).padStart(6)} ${(offset += 8 * samples) - 8 * samples}`
    })
  }
  yield encode([
    '# Scan name            : abdomen, simulated by Stillscan',
    '#',
    ...attributes(design),
    '#',
    '# === START OF DATA VECTOR INDEX ===',
    names,
    ...rows('NOI', NOISE_SAMPLES, {}),
  ])
  const samples = READOUT_OVERSAMPLING * design.matrix[0]
  for (const line of Map.groupBy(profileOrder(design), ([ky]) => ky).values())
    yield encode(
      line.flatMap(([ky, kz]) =>
        design.echoTimesS.flatMap((_, echo) =>
          rows('STD', samples, { echo, ky: 0 - ky, kz: 0 - kz }),
        ),
      ),
    )
  yield encode(['# === END OF DATA VECTOR INDEX ==='])
}

function attributes({ matrix, coils, echoTimesS }: Protocol): string[] {
  const line = (name: string, values: (number | string)[], echo = 0): string =>
    `.    0 ${String(echo).padStart(4)}    0  ${name.padEnd(35)}:${values.map((value) => String(value).padStart(7)).join('')}`
  const centred = (count: number): number[] => [-(count >> 1), (count - 1) >> 1]
  const counts = {
    mixes: 1,
    encoding_dimensions: 3,
    dynamic_scans: 1,
    cardiac_phases: 1,
    echoes: echoTimesS.length,
    locations: 1,
    extra_attribute_1_values: 1,
    extra_attribute_2_values: 1,
    signal_averages: 1,
  }
  const ofAxis = (letter: string, axis: number): string[] => {
    const [k, oversampling] = [`k${letter.toLowerCase()}`, axis === 0 ? READOUT_OVERSAMPLING : 1]
    return [
      line(`${letter}-resolution`, [matrix[axis]]),
      ...echoTimesS.flatMap((_, echo) => [
        line(`${k}_range`, centred(oversampling * matrix[axis]), echo),
        line(`${k}_oversample_factor`, [oversampling.toFixed(4)], echo),
        line(`${letter}_range`, centred(matrix[axis]), echo),
      ]),
    ]
  }
  return [
    ...Object.entries(counts).map(([name, count]) => line(`number_of_${name}`, [count])),
    line('number of coil channels', [coils]),
    ...['X', 'Y', 'Z'].flatMap(ofAxis),
  ]
}
