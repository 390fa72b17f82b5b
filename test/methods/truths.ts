// Objects whose samples are plain sums, so that no operator of Stillscan goes into the truth.
import { scanFromArrays } from '../../main/index.ts'
import type { Points } from '../../src/numerics/points.ts'
import { directForward } from '../numerics/direct-sums.ts'

export const [WIDTH, HEIGHT] = [30, 32]
export const MATRIX = [WIDTH, HEIGHT]

type Field = (x: number, y: number) => number

export function pixelsOf(field: Field): number[] {
  return Array.from({ length: WIDTH * HEIGHT }, (_, i) =>
    field((i % WIDTH) - WIDTH / 2, Math.floor(i / WIDTH) - HEIGHT / 2),
  )
}

export function complexOf(size: Field, phaseRad: Field): number[] {
  const phases = pixelsOf(phaseRad)
  return pixelsOf(size).flatMap((value, i) => [
    value * Math.cos(phases[i]),
    value * Math.sin(phases[i]),
  ])
}

/** Piecewise constant, and without any symmetry. */
export const blocks: Field = (x, y) =>
  Number(Math.abs(x) < 11 && Math.abs(y + 1) < 12) +
  Number(Math.abs(x - 4) < 4 && Math.abs(y - 5) < 2) -
  0.6 * Number(Math.abs(x + 5) < 3 && Math.abs(y + 4) < 4)

/** Has next to nothing in the corners of k-space, which spokes and turned lines miss. */
export const blobs: Field = (x, y) =>
  Math.exp(-((x - 5) ** 2 + (y + 3) ** 2) / 12) + 2 * Math.exp(-((x + 4) ** 2 + (y - 6) ** 2) / 5)

export const smoothPhase: Field = (x, y) => 0.7 + 0.03 * x - 0.04 * y

/** The grid of k-space. A line that the object's turn of θ met lies at R(−θ)·k. */
export function gridPoints(turnRadOf: (line: number) => number = () => 0): Points {
  const coordinates = new Float64Array(2 * WIDTH * HEIGHT)
  for (let i = 0; i < WIDTH * HEIGHT; i++) {
    const line = Math.floor(i / WIDTH)
    const [kx, ky] = [(i % WIDTH) / WIDTH - 0.5, line / HEIGHT - 0.5]
    const [cos, sin] = [Math.cos(turnRadOf(line)), Math.sin(turnRadOf(line))]
    coordinates.set([cos * kx + sin * ky, cos * ky - sin * kx], 2 * i)
  }
  return { dimensions: 2, coordinates }
}

/** Each image is what one coil sees. */
export function cartesianScan(images: number[][], k = gridPoints()) {
  return scanFromArrays({
    samples: images.map((image) => directForward(k, MATRIX, image)),
    shape: [images.length, HEIGHT, WIDTH],
    axes: ['coil', 'y', 'x'],
  })
}

/** No movement, and a weight for each line. */
export function weighted(weightOf: (line: number) => number) {
  const weights = Array.from({ length: HEIGHT }, (_, line) => weightOf(line))
  return { weights, stateOf: weights.map(() => 0), states: [{}] }
}
