// Files that stand in for the real scans. They need neither ../shared nor any other program.
import { join } from 'node:path'
import { encodeMat } from '../../src/export/mat.ts'
import { createRandom } from '../../src/numerics/random.ts'
import { range } from '../../src/numerics/statistics.ts'
import type { HeadOptions } from '../../src/simulate/head/settings.ts'
import { simulateHead } from '../../src/simulate/head/simulate.ts'
import { commandOutput } from '../support/command.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { axisAttributes, FLAT, listFiles, saved, type Complex } from './philips-files.ts'

/**
 * A still head as a Philips .list, line by line, with an echo for each of `gains`, and with noise
 * that differs from coil to coil in its noise profiles. `planes` are the echoes' true images.
 */
export function headList(options: HeadOptions, gains = [1]) {
  const { scan, truth } = simulateHead({ motion: 'still', order: 'linear', coils: 4, ...options })
  const { samples, coils, profiles } = scan
  const line = (p: number, chan: number, gain: number) =>
    range(samples).map((n): Complex => {
      const at = 2 * ((chan * profiles.count + p) * samples + n)
      // Philips transforms with the opposite sign.
      return [gain * scan.storage.values[at], -gain * scan.storage.values[at + 1]]
    })
  const random = createRandom(1)
  const noise = range(coils).map((chan) => ({
    type: 'NOI',
    labels: { chan },
    samples: range(500).map((): Complex => [(1 + chan) * random.normal(), random.normal()]),
  }))
  const rows = range(profiles.count).flatMap((p) =>
    gains.flatMap((gain, echo) =>
      range(coils).map((chan) => ({
        labels: { ky: profiles.ky[p], echo, chan },
        samples: line(p, chan, gain),
      })),
    ),
  )
  const [x, y] = truth.matrix.map((size) => ({ bins: size, pixels: size, firstBin: -(size >> 1) }))
  const attributes = gains.flatMap((_, echo) => axisAttributes([x, y, FLAT], 0, echo))
  return {
    path: saved(listFiles(attributes, [...noise, ...rows])),
    planes: gains.map((gain) => Array.from(truth.values, (value) => gain * value)),
  }
}

/** The stem of the files that `stillscan simulate` writes for this call. */
export async function simulated(call: string): Promise<string> {
  const stem = join(temporaryFolder(), 'scan')
  await commandOutput(['simulate', ...call.split(' '), '-o', stem])
  return stem
}

/**
 * Golden-angle spokes of a Gaussian spot at x = 5 and y = −3 of 32 pixels. The MAT file holds the
 * samples alone, or with `trajectory` times their places in cycles per pixel, and their weights.
 */
export function spokesMat(trajectory?: number): string {
  const [spokes, samples] = [60, 64]
  const anglesRad = range(spokes).map((n) => Math.PI / 2 + (n * Math.PI * (Math.sqrt(5) - 1)) / 2)
  const wedges = anglesRad.map((own) => {
    const gaps = anglesRad
      .filter((other) => other !== own)
      .map((other) => (other - own + 99 * Math.PI) % Math.PI)
    return Math.min(...gaps) + Math.PI - Math.max(...gaps)
  })
  const k = anglesRad.flatMap((angleRad) => {
    const radii = range(samples).map((n) => n / samples - 0.5)
    return radii.map((radius) => [radius * Math.cos(angleRad), radius * Math.sin(angleRad)])
  })
  const data = k.flatMap(([x, y]) => {
    const [size, turnRad] = [Math.exp(-40 * (x * x + y * y)), -2 * Math.PI * (5 * x - 3 * y)]
    return [size * Math.cos(turnRad), size * Math.sin(turnRad)]
  })
  const shape = [spokes, samples]
  const kdata = { shape, complex: true, values: Float32Array.from(data) }
  const more = trajectory && {
    k: { shape, complex: true, values: Float64Array.from(k.flat(), (at) => trajectory * at) },
    w: {
      shape,
      values: Float64Array.from(
        k,
        ([x, y], i) => wedges[Math.floor(i / samples)] * (Math.hypot(x, y) || 0.25 / samples),
      ),
    },
  }
  return saved({ 'spokes.mat': Buffer.concat(encodeMat({ kdata, ...more })) })
}

/** One transverse slice of 16-bit pixels, whose values are 2.5 times what is stored, less 7. */
export function parRec(stored: Uint16Array, [width, height]: number[], pixelMm: number) {
  const place = `0 0 0 20 30 10 5 0 0 1 0 2 ${pixelMm} ${pixelMm}`
  const line = `1 1 1 1 0 2 0 16 100 ${width} ${height} -7 2.5 1 9 9 ${place}${' 1'.repeat(19)}`
  return {
    'a.par': `.    Max. number of echoes : 1\n${line}\n`,
    'a.rec': new Uint8Array(stored.buffer),
  }
}
