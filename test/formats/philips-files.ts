// Philips exports of a known image, made by direct sums from the scanner's own definition of its transform.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createRandom } from '../../src/numerics/random.ts'
import { range } from '../../src/numerics/statistics.ts'
import { temporaryFolder } from '../support/temporary.ts'

export type Complex = [re: number, im: number]

/** `bins` is the length of the scanner's DFT, and the image is `pixels` of them from `firstBin`. */
export interface TestAxis {
  bins: number
  pixels: number
  firstBin: number
  step?: 1 | -1
}

export const FLAT: TestAxis = { bins: 1, pixels: 1, firstBin: 0 }

export function indicesOf({ bins }: TestAxis): number[] {
  return range(bins).map((n) => n - (bins >> 1))
}

export function times([a, b]: Complex, [c, d]: Complex): Complex {
  return [a * c - b * d, a * d + b * c]
}

export function turn(angleRad: number, size = 1): Complex {
  return [size * Math.cos(angleRad), size * Math.sin(angleRad)]
}

/** A few bright pixels. `truth` is [z, y, x]. */
export function pointObject(axes: TestAxis[], seed = 1) {
  const random = createRandom(seed)
  const truth = new Float32Array(axes[0].pixels * axes[1].pixels * axes[2].pixels)
  for (let i = 0; i < 8; i++)
    truth[Math.floor(random.uniform() * truth.length)] = 1 + random.uniform()
  const lit = range(truth.length).filter((index) => truth[index] > 0)
  /** `factor` multiplies each column of the image, as EPI's errors do. */
  const sample = (
    k: number[],
    own = axes,
    factor = (_column: number): Complex => [1, 0],
  ): Complex =>
    lit.reduce<Complex>(
      (total, index) => {
        const pixel = [
          index % own[0].pixels,
          Math.floor(index / own[0].pixels) % own[1].pixels,
          Math.floor(index / own[0].pixels / own[1].pixels),
        ]
        const cycles = own.reduce(
          (sum, { bins, firstBin, step = 1 }, axis) =>
            sum + (k[axis] * (firstBin + step * pixel[axis])) / bins,
          0,
        )
        const [re, im] = times(turn(2 * Math.PI * cycles, truth[index]), factor(pixel[0]))
        return [total[0] + re, total[1] + im]
      },
      [0, 0],
    )
  return { truth, sample }
}

export function saved(contents: Record<string, string | Uint8Array>): string {
  const folder = temporaryFolder()
  for (const [name, content] of Object.entries(contents)) writeFileSync(join(folder, name), content)
  return join(folder, Object.keys(contents)[0])
}

const COLUMNS =
  'mix dyn card echo loca chan extr1 extr2 ky kz n.a. aver sign rf grad enc rtop rr'.split(' ')

export interface Row {
  type?: string
  labels: Record<string, number>
  samples: Complex[]
  /** Its samples are in the .data, but the .list neither lists nor counts them. */
  unlisted?: boolean
}

export function axisAttributes(axes: TestAxis[], mix = 0, echo = 0, sense = 1): string[] {
  return axes
    .filter(({ bins }) => bins > 1)
    .flatMap((axis, i) => {
      const { bins, pixels, firstBin, step = 1 } = axis
      const [letter, k] = ['XYZ'[i], `k${'xyz'[i]}`]
      const factor = i === 1 ? sense : 1
      return [
        `${k}_range : ${indicesOf(axis)[0]} ${indicesOf(axis).at(-1)}`,
        `${k}_oversample_factor : ${bins / pixels}`,
        `${letter}-resolution : ${pixels * factor}`,
        `${letter}-direction SENSE factor : ${factor}`,
        `${letter}_range : ${firstBin - ((factor - 1) * pixels) / 2} ${firstBin + step * (pixels - 1) + ((factor - 1) * pixels) / 2}`,
      ].map((text) => `.    ${mix}    ${echo}    0  ${text}`)
    })
}

export function listFiles(attributes: string[], rows: Row[]) {
  let offset = 0
  const lines = rows
    .filter(({ unlisted }) => !unlisted)
    .map(({ type = 'STD', labels, samples }) => {
      const fields = COLUMNS.map((name) =>
        String(labels[name] ?? Number(name === 'sign')).padStart(6),
      )
      offset += 8 * samples.length
      return `  ${type}${fields.join('')} ${String(8 * samples.length).padStart(6)} ${offset - 8 * samples.length}`
    })
  const values = rows.flatMap(({ samples }) => samples.flat())
  const data = new Float32Array(128 * Math.ceil(values.length / 128))
  data.set(values)
  const text = [
    ...attributes,
    '# === START OF DATA VECTOR INDEX ===',
    `# typ ${COLUMNS.join(' ')} size offset`,
    ...lines,
    '# === END OF DATA VECTOR INDEX ===',
    '',
  ]
  return { 'raw_001.list': text.join('\r\n'), 'raw_001.data': new Uint8Array(data.buffer) }
}
