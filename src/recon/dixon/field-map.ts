// The field map decides which signal is water and which is fat. A voxel alone often fits two
// fields; the smooth choice is made on blocks of voxels, and then refined.
import type { ComplexArray } from '../../numerics/complex.ts'
import { vertexOffset } from '../../numerics/search.ts'
import { boxSmooth } from '../../numerics/smoothing.ts'
import { modulo, product, range } from '../../numerics/statistics.ts'
import type { VoxelFit } from './signal-model.ts'
import { smoothLabels } from './smooth-labels.ts'

export interface Echoes {
  images: readonly ComplexArray[]
  timesS: readonly number[]
  shape: readonly number[]
}

/** In one cycle of the echo spacing. */
const STEPS = 32
const BLOCKS_ACROSS = 64
const MOST_BLOCKS = 30000
/** Neighbours a quarter of a cycle apart cost this share of their power. */
const STIFFNESS = 1
/** The shim leaves the field near 0. This only breaks ties. */
const PULL_TO_ZERO = 0.002

export function readVoxel({ images }: Echoes, voxel: number, signal: Float64Array): number {
  let power = 0
  for (let e = 0; e < images.length; e++)
    power +=
      (signal[2 * e] = images[e][2 * voxel]) ** 2 +
      (signal[2 * e + 1] = images[e][2 * voxel + 1]) ** 2
  return power
}

export function fieldPhasors(
  timesS: readonly number[],
  fieldHz: number,
  target = new Float64Array(2 * timesS.length),
): Float64Array {
  for (let e = 0; e < timesS.length; e++) {
    target[2 * e] = Math.cos(2 * Math.PI * fieldHz * timesS[e])
    target[2 * e + 1] = Math.sin(2 * Math.PI * fieldHz * timesS[e])
  }
  return target
}

/** In Hz, for each voxel. Evenly spaced echoes fix it only up to a cycle, so the labels form a circle. */
export function findFieldMap(echoes: Echoes, fit: VoxelFit): Float32Array {
  const { timesS, shape } = echoes
  const spacingS = Math.abs(timesS[timesS.length - 1] - timesS[0]) / (timesS.length - 1)
  const isEven = timesS.every(
    (timeS, e) => Math.abs(Math.abs(timeS - timesS[0]) - e * spacingS) < 0.01 * spacingS,
  )
  const labels = isEven ? STEPS : 4 * STEPS
  const stepHz = 1 / (STEPS * spacingS)
  const signed = (label: number): number => modulo(label + labels / 2, labels) - labels / 2
  const fields = range(labels).map((label) => fieldPhasors(timesS, signed(label) * stepHz))
  const side = Math.max(
    1,
    Math.round(Math.max(...shape) / BLOCKS_ACROSS),
    Math.ceil((product(shape) / MOST_BLOCKS) ** (1 / shape.filter((size) => size > 1).length)),
  )
  const blocks = shape.map((size) => Math.ceil(size / side))
  const blockOf = (voxel: number): number => {
    const x = voxel % shape[0],
      y = Math.floor(voxel / shape[0]) % shape[1],
      z = Math.floor(voxel / (shape[0] * shape[1]))
    return (
      (Math.floor(z / side) * blocks[1] + Math.floor(y / side)) * blocks[0] + Math.floor(x / side)
    )
  }
  const costs = new Float32Array(product(blocks) * labels),
    strengths = new Float32Array(product(blocks))
  const signal = new Float64Array(2 * timesS.length)
  const stride = product(shape) > 16 * strengths.length ? 7 : 1
  for (let voxel = 0; voxel < product(shape); voxel += stride) {
    const power = readVoxel(echoes, voxel, signal)
    if (power === 0) continue
    // Weighing by magnitude, not power, lets dim tissue count beside the bright fat under a coil.
    const weight = 1 / Math.sqrt(power),
      block = blockOf(voxel)
    strengths[block] += weight * power
    for (let l = 0; l < labels; l++)
      costs[block * labels + l] += weight * fit.solve(signal, fields[l])
  }
  const pulls = range(labels).map(
    (label) => PULL_TO_ZERO * Math.sin((Math.PI * label) / labels) ** 2,
  )
  for (let i = 0; i < costs.length; i++)
    costs[i] += strengths[Math.floor(i / labels)] * pulls[i % labels]
  const disagreement = range(STEPS / 4 + 1).map((apart) => STIFFNESS * ((4 * apart) / STEPS) ** 2)
  const chosen = smoothLabels({ shape: blocks, labels, costs, strengths, disagreement })
  const circle = new Float32Array(2 * product(shape))
  const settle = (labelOf: (voxel: number) => number, radius: number): Float32Array => {
    for (let voxel = 0; 2 * voxel < circle.length; voxel++) {
      const size = Math.sqrt(readVoxel(echoes, voxel, signal)),
        angleRad = (2 * Math.PI * labelOf(voxel)) / labels
      circle[2 * voxel] = size * Math.cos(angleRad)
      circle[2 * voxel + 1] = size * Math.sin(angleRad)
    }
    boxSmooth(circle, shape, radius)
    return new Float32Array(circle.length / 2).map(
      (_, voxel) => (Math.atan2(circle[2 * voxel + 1], circle[2 * voxel]) * labels) / (2 * Math.PI),
    )
  }
  const coarse = settle((voxel) => chosen[blockOf(voxel)], Math.ceil(side / 2))
  const fine = settle(
    (voxel) =>
      descend(
        (label) => fit.solve(signal, fields[modulo(label, labels)]),
        Math.round(coarse[voxel]),
      ),
    1,
  )
  return fine.map((label) => label * stepHz)
}

/** The minimum that lies within a few steps of `label`. */
function descend(cost: (label: number) => number, label: number): number {
  let before = cost(label - 1),
    here = cost(label),
    after = cost(label + 1)
  for (let step = 0; step < 3 && Math.min(before, after) < here; step++) {
    if (before < after) [before, here, after] = [cost(--label - 1), before, here]
    else [before, here, after] = [here, after, cost(++label + 1)]
  }
  return label + (Math.min(before, after) < here ? 0 : vertexOffset(before, here, after))
}
