// Splits the equations by pose. What a profile's pose differs from its bin's is undone on its samples.
import { multiply, type ComplexArray } from '../numerics/complex.ts'
import type { Workspace } from '../numerics/kernels/workspace.ts'
import { designKernel } from '../numerics/nufft/design.ts'
import { K_LIMIT } from '../numerics/nufft/gridder.ts'
import { Nufft } from '../numerics/nufft/nufft.ts'
import { suitsToeplitz, toeplitzNormal } from '../numerics/nufft/toeplitz.ts'
import { pointCount, pointRange, type Points } from '../numerics/points.ts'
import { range, sum } from '../numerics/statistics.ts'
import { isAtRest, type Pose } from '../scan/motion.ts'
import { binsOf, USUAL_BINS, type Bin } from './bins.ts'
import { linesOfRows, pointsOfRows, valuesOfRows, type Equations } from './equations.ts'
import { cartesianFourier, scatteredFourier } from './fourier.ts'
import { mover, warper } from './move.ts'
import { chain, type Operator } from './operator.ts'
import { weigh } from './pointwise.ts'
import { seenFrom, turnBack, writeShiftPhasors } from './poses.ts'

/** The profiles that share one pose of the object under the coils. */
export interface Part extends Bin {
  /** T */
  move: Operator
  /** √W·F */
  sample: Operator
  /** √W·y, which `sample` should give, from one coil's samples of all rows. */
  measured(coil: ComplexArray): ComplexArray
}

interface Moved extends Bin {
  /** √W */
  roots: Float32Array
  /** √W, times what undoes the rest of each row's shift and phase. */
  factors: ComplexArray
  /** Where the samples lie once the rest of their turn is undone, unless they stay on the grid. */
  k?: Points
}

/**
 * A turn that moves the rim of the image by less than this leaves lines on their grid. Chosen as
 * far below a pixel.
 */
const UNSEEN_PX = 0.03
/**
 * The gridding of Cartesian lines that have been turned, in 2D and 3D. Chosen rougher than usual,
 * for speed.
 */
const KERNELS = {
  2: { oversampling: 1.5, tolerance: 2e-3 },
  3: { oversampling: 1.25, tolerance: 5e-3 },
}

/**
 * Splits the equations into one part for each bin of poses, so that the model is √W·F·S·T·x in each
 * (Batchelor et al., 2005). T moves the image to the bin's pose. Whatever a row's own pose differs
 * from that is undone on its samples.
 */
export function partsOf(space: Workspace, equations: Equations, limits = USUAL_BINS): Part[] {
  return partsInBins(space, equations, binsOf(equations, limits))
}

/** As `partsOf`, for bins that the caller has chosen. They may share rows. */
export function partsInBins(space: Workspace, equations: Equations, chosen: Bin[]): Part[] {
  const { shape, voxelMm, positions, starts, field } = equations
  const bins = chosen.map((bin) => movedSamples(equations, bin))
  const nufft = sharedNufft(
    equations,
    bins.flatMap(({ k }) => k ?? []),
  )
  const move = field ? warper(space, shape, voxelMm, field) : mover(space, shape, voxelMm)
  let first = 0
  const sampleOf = (bin: Moved): Operator => {
    const { rows, k, roots } = bin
    const weighted = weigh(space, 'weighted', roots)
    if (k && nufft) {
      const fourier = scatteredFourier(nufft, (first += roots.length) - roots.length, roots.length)
      return withToeplitz(chain(weighted, fourier), equations, bin)
    }
    const fourier = cartesianFourier(space, shape, linesOfRows(positions, rows))
    const weights = weightsOfLines(roots, shape[0])
    return { ...chain(weighted, fourier), ...(weights && { normal: fourier.normalWith(weights) }) }
  }
  return bins.map((bin) => {
    const { pose, rows, factors } = bin
    return {
      pose,
      rows,
      move: move(pose),
      sample: sampleOf(bin),
      measured: (coil) => multiply(valuesOfRows(coil, 2, starts, rows), factors),
    }
  })
}

/** One for each line, unless a weight changes along a readout. */
function weightsOfLines(roots: Float32Array, width: number): number[] | undefined {
  for (let i = 1; i < roots.length; i++)
    if (roots[i] !== roots[i - 1] && i % width > 0) return undefined
  return range(roots.length / width).map((line) => roots[line * width] ** 2)
}

/** Gives √W·F the quicker way to its normal operator, where there is one. It is planned on first use. */
function withToeplitz(sample: Operator, { positions }: Equations, { k, roots }: Moved): Operator {
  if (!k || positions.kind !== 'scattered') return sample
  const { matrix, nufft } = positions
  if (!suitsToeplitz(k, matrix, nufft)) return sample
  let normal: Operator['normal']
  const weights = (): Float32Array => roots.map((root) => root * root)
  return { ...sample, normal: (x) => (normal ??= toeplitzNormal(k, weights(), matrix, nufft))(x) }
}

function movedSamples(equations: Equations, bin: Bin): Moved {
  const { starts, states, stateOf, voxelMm, shape, positions } = equations
  const rests = new Map(Array.from(bin.rows, (row) => [stateOf[row], states[stateOf[row]]]))
  for (const [state, pose] of rests) rests.set(state, restOf(bin.pose, pose))
  const turnsLines = [...rests.values()].some(
    ({ turnsRad }) => (Math.hypot(...turnsRad) * Math.max(...shape)) / 2 > UNSEEN_PX,
  )
  const isScattered = positions.kind === 'scattered' || turnsLines
  const roots = valuesOfRows(equations.weights, 1, starts, bin.rows).map(Math.sqrt)
  const factors = new Float32Array(2 * roots.length)
  const k = isScattered ? pointsOfRows(equations, bin.rows) : undefined
  let at = 0
  for (const row of bin.rows) {
    const count = starts[row + 1] - starts[row]
    const rest = rests.get(stateOf[row])
    const phasors = factors.subarray(2 * at, 2 * (at + count))
    if (!rest || isAtRest(rest)) for (let i = 0; i < phasors.length; i += 2) phasors[i] = 1
    else {
      const own = k ? pointRange(k, at, count) : pointsOfRows(equations, Uint32Array.of(row))
      writeShiftPhasors(
        own,
        rest.shiftMm.map((mm, axis) => mm / voxelMm[axis]),
        phasors,
        rest.phaseRad,
      )
      if (k) turnBack(own, rest, voxelMm)
    }
    at += count
  }
  if (k) dropOutside(k, roots)
  for (let i = 0; i < factors.length; i++) factors[i] *= roots[i >> 1]
  return { ...bin, roots, factors, k }
}

/** Exactly no turn or shift for a pose that is its bin's own. */
function restOf(binned: Pose, pose: Pose): Pose {
  return binned.turnsRad === pose.turnsRad && binned.shiftMm === pose.shiftMm
    ? { turnsRad: [0, 0, 0], shiftMm: [0, 0, 0], phaseRad: pose.phaseRad }
    : seenFrom(binned, pose)
}

/** The image's pixels cannot explain a sample beyond ±0.5. */
function dropOutside({ coordinates, dimensions }: Points, roots: Float32Array): void {
  for (let i = 0; i < coordinates.length; i++) {
    if (Math.abs(coordinates[i]) <= K_LIMIT) continue
    coordinates[i] = 0
    roots[Math.floor(i / dimensions)] = 0
  }
}

function sharedNufft({ positions, shape }: Equations, sets: Points[]): Nufft | undefined {
  if (sets.length === 0) return undefined
  const { dimensions } = sets[0]
  const coordinates = new Float64Array(dimensions * sum(sets.map(pointCount)))
  sets.reduce((at, set) => (coordinates.set(set.coordinates, at), at + set.coordinates.length), 0)
  const { matrix, nufft } =
    positions.kind === 'scattered'
      ? positions
      : {
          matrix: shape.slice(0, dimensions),
          nufft: { kernel: designKernel(KERNELS[dimensions], dimensions) },
        }
  return new Nufft({ dimensions, coordinates }, matrix, nufft)
}
