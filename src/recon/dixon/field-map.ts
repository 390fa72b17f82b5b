// The field map decides which signal is water and which is fat. A voxel alone often fits two
// fields; the smooth choice is made on blocks of voxels, and then refined.
import type { ComplexArray } from '../../numerics/complex.ts'
import { vertexOffset } from '../../numerics/search.ts'
import { boxSmooth } from '../../numerics/smoothing.ts'
import { modulo, product, range } from '../../numerics/statistics.ts'
import { blocksOf, type Blocks } from './blocks.ts'
import { phaseSlopes } from './field-slopes.ts'
import type { Misfit } from './signal-model.ts'
import { smoothLabels } from './smooth-labels.ts'

export interface Echoes {
  images: readonly ComplexArray[]
  timesS: readonly number[]
  shape: readonly number[]
}

/**
 * The fields tried in one cycle, 1/(echo spacing). Chosen coarse, as a parabola refines the best.
 */
const STEPS = 32
/**
 * Neighbours a quarter of a cycle apart cost this share of the weaker one's signal. Chosen as 1, so
 * that a jump costs as much as explaining nothing.
 */
const STIFFNESS = 1
/**
 * The shim leaves the field near 0, above all at the isocentre. Chosen weak, so that it only breaks
 * ties. `reach` is a share of the field of view.
 */
const PULL_TO_ZERO = { everywhere: 0.001, atCentre: 0.005, reach: 0.2 }

/** Copies a voxel's complex echoes sₑ into `signal`, and returns their power Σ |sₑ|². */
export function readVoxel({ images }: Echoes, voxel: number, signal: Float64Array): number {
  let power = 0
  for (let e = 0; e < images.length; e++)
    power +=
      (signal[2 * e] = images[e][2 * voxel]) ** 2 +
      (signal[2 * e + 1] = images[e][2 * voxel + 1]) ** 2
  return power
}

/** The phase that a field offset ψ gives each echo, as the complex numbers exp(2πi·ψ·tₑ). */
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

/**
 * The field offset ψ of each voxel, in Hz. It minimises Σ misfit(ψ) plus a penalty on differences
 * between neighbours, over a discrete set of fields, as Hernando et al. (2010) pose the problem.
 * Evenly spaced echoes fix ψ only up to a cycle, so those fields form a circle. The choice is made
 * on blocks, and each voxel then descends to its nearest minimum.
 */
export function findFieldMap(echoes: Echoes, judge: Misfit): Float32Array {
  const { timesS, shape } = echoes
  const spacingS = Math.abs(timesS[timesS.length - 1] - timesS[0]) / (timesS.length - 1)
  const isEven = timesS.every(
    (timeS, e) => Math.abs(Math.abs(timeS - timesS[0]) - e * spacingS) < 0.01 * spacingS,
  )
  const labels = isEven ? STEPS : 4 * STEPS
  const stepHz = 1 / (STEPS * spacingS)
  const signed = (label: number): number => modulo(label + labels / 2, labels) - labels / 2
  const fields = range(labels).map((label) => fieldPhasors(timesS, signed(label) * stepHz))
  const blocks = blocksOf(shape)
  const signal = new Float64Array(2 * timesS.length)
  const misfit = (label: number): number => judge(signal, fields[modulo(label, labels)])
  const labelsPerRad = (blocks.side * STEPS * spacingS) / (2 * Math.PI * (timesS[1] - timesS[0]))
  const chosen = smoothLabels({
    ...blockCosts(echoes, blocks, labels, signal, misfit),
    shape: blocks.shape,
    labels,
    disagreement: range(STEPS / 4 + 1).map((apart) => STIFFNESS * ((4 * apart) / STEPS) ** 2),
    rises: phaseSlopes(echoes.images[0], echoes.images[1], shape, blocks).map((slopes) =>
      slopes.map((rad) => rad * labelsPerRad),
    ),
  })
  const circle = new Float32Array(2 * product(shape))
  // Averages the labels as angles. `signal` holds the voxel while `labelOf` runs.
  const settle = (labelOf: (voxel: number) => number, radius: number): Float32Array => {
    for (let voxel = 0; 2 * voxel < circle.length; voxel++) {
      const size = Math.sqrt(readVoxel(echoes, voxel, signal))
      const angleRad = (2 * Math.PI * labelOf(voxel)) / labels
      circle[2 * voxel] = size * Math.cos(angleRad)
      circle[2 * voxel + 1] = size * Math.sin(angleRad)
    }
    boxSmooth(circle, shape, radius)
    return new Float32Array(circle.length / 2).map(
      (_, voxel) => (Math.atan2(circle[2 * voxel + 1], circle[2 * voxel]) * labels) / (2 * Math.PI),
    )
  }
  const coarse = settle((voxel) => chosen[blocks.ofVoxel[voxel]], Math.ceil(blocks.side / 2))
  return settle((voxel) => descend(misfit, Math.round(coarse[voxel])), 1).map(
    (label) => label * stepHz,
  )
}

/** `misfit` judges the voxel that `signal` holds. */
function blockCosts(
  echoes: Echoes,
  { shape, ofVoxel }: Blocks,
  labels: number,
  signal: Float64Array,
  misfit: (label: number) => number,
): { costs: Float32Array; strengths: Float32Array } {
  const strengths = new Float32Array(product(shape))
  const costs = new Float32Array(strengths.length * labels)
  const stride = ofVoxel.length > 16 * strengths.length ? 7 : 1
  for (let voxel = 0; voxel < ofVoxel.length; voxel += stride) {
    const size = Math.sqrt(readVoxel(echoes, voxel, signal))
    // Weighing by magnitude, not power, lets dim tissue count beside the bright fat under a coil.
    strengths[ofVoxel[voxel]] += size
    for (let l = 0; size > 0 && l < labels; l++)
      costs[ofVoxel[voxel] * labels + l] += misfit(l) / size
  }
  strengths.forEach((strength, block) => {
    const places = shape.map(
      (size, axis) =>
        ((Math.floor(block / product(shape.slice(0, axis))) % size) + 0.5) / size - 0.5,
    )
    const pull =
      PULL_TO_ZERO.everywhere +
      PULL_TO_ZERO.atCentre * Math.exp(-((Math.hypot(...places) / PULL_TO_ZERO.reach) ** 2))
    for (let l = 0; l < labels; l++)
      costs[block * labels + l] += strength * pull * Math.sin((Math.PI * l) / labels) ** 2
  })
  return { costs, strengths }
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
