// F: s(k) = Σₓ m(x)·exp(−2πi k·x), on the lines of a grid or at scattered points.
import type { ComplexArray } from '../numerics/complex.ts'
import { centred, planLine } from '../numerics/fft/line-plan.ts'
import { fftCost, smoothLength } from '../numerics/fft/radices.ts'
import type { Workspace } from '../numerics/kernels/workspace.ts'
import type { Nufft } from '../numerics/nufft/nufft.ts'
import { product } from '../numerics/statistics.ts'
import type { Vec3 } from '../scan/scan.ts'
import { chain, identity, type Operator } from './operator.ts'

/** Whole readouts of a grid, by their steps from k = 0. A line may come more than once. */
export interface Lines {
  ky: Int32Array
  kz: Int32Array
}

interface LineFourier extends Operator {
  /** Fᴴ·W·F, for one weight on each whole line. The transforms along the readout then cancel. */
  normalWith(weights: ArrayLike<number>): (x: ComplexArray) => ComplexArray
}

/** What one step of k costs a plain sum at each pixel, in the unit of `fftCost`. Timed at 64 pixels. */
const COST_OF_A_STEP = 5

/** From an image to [line, kx]. Only the steps that the lines use are kept from axis to axis. */
export function cartesianFourier(space: Workspace, shape: Vec3, { ky, kz }: Lines): LineFourier {
  const picks = [[], ...[ky, kz].map((steps) => [...new Set(steps)].sort((a, b) => a - b))]
  const axes = [1, 2]
    .filter((axis) => shape[axis] > 1)
    .sort((a, b) => picks[a].length / shape[a] - picks[b].length / shape[b])
  const sizes = [...shape]
  const across = axes.map((axis) => {
    const step = alongAxis(space, sizes, axis, picks[axis])
    sizes[axis] = picks[axis].length
    return step
  })
  const [, y, z] = picks.map((steps) => new Map(steps.map((step, n) => [step, n])))
  const rows = Uint32Array.from(
    ky,
    (step, n) => (z.get(kz[n]) ?? 0) * sizes[1] + (y.get(step) ?? 0),
  )
  const [width, count] = [shape[0], sizes[1] * sizes[2]]
  return {
    ...chain(
      alongAxis(space, [width, rows.length], 0),
      pickRows(space, width, count, rows),
      ...across.toReversed(),
    ),
    normalWith(weights) {
      const gains = new Float64Array(count)
      rows.forEach((row, n) => (gains[row] += width * weights[n]))
      const weighed = scaleRows(space, width, gains)
      const toRows = chain(identity(width * count), ...across.toReversed())
      return (x) => toRows.adjoint(weighed.forward(toRows.forward(x)))
    },
  }
}

/** From an image to `count` of a plan's samples, so that all states can share one grid. */
export function scatteredFourier(nufft: Nufft, first: number, count: number): Operator {
  return {
    inputs: product(nufft.shape),
    outputs: count,
    forward: (image) => nufft.forwardPart(image, first, count),
    adjoint: (samples) => nufft.adjointPart(samples, first),
  }
}

/** Makes an operator of kernels that read one of the Fourier operators' two buffers, and write the other. */
function betweenBuffers(
  space: Workspace,
  [inputs, outputs]: number[],
  ...[forward, adjoint]: ((source: number, target: number) => void)[]
): Operator {
  const [even, odd] = ['even', 'odd'].map((name) =>
    space.buffer(`Fourier ${name}`, 8 * Math.max(inputs, outputs)),
  )
  const applying = (run: typeof forward, count: number) => (values: ComplexArray) => {
    const source = space.addressOf(values, even)
    const target = source === odd ? even : odd
    run(source, target)
    return space.floats(target, 2 * count)
  }
  return {
    inputs,
    outputs,
    forward: applying(forward, outputs),
    adjoint: applying(adjoint, inputs),
  }
}

function alongAxis(space: Workspace, sizes: number[], axis: number, picks?: number[]): Operator {
  const period = sizes[axis]
  const [inner, outer] = [sizes.slice(0, axis), sizes.slice(axis + 1)].map(product)
  if (picks && inner >= 8 && COST_OF_A_STEP * picks.length * period <= usualCost(period))
    return toFewSteps(space, [outer, period, inner], picks)
  const [pixels, steps] = [centred(period), { ...centred(period), picks }]
  const there = planLine(space, { from: pixels, to: steps, period, sign: -1 })
  const back = planLine(space, { from: steps, to: pixels, period, sign: 1 })
  return betweenBuffers(
    space,
    [period, picks?.length ?? period].map((length) => length * inner * outer),
    (source, target) => space.kernels.transformLines(there, source, target, outer, inner),
    (source, target) => space.kernels.transformLines(back, source, target, outer, inner),
  )
}

/** An FFT's, or that of the two longer ones that serve an awkward length. */
function usualCost(period: number): number {
  return Math.min(fftCost(period), 2 * fftCost(smoothLength(2 * period)))
}

/** The same as a plain sum, for an array of [outer, period, inner]. */
function toFewSteps(space: Workspace, [outer, period, inner]: Vec3, steps: number[]): Operator {
  const count = steps.length
  const [there, back] = [0, 1].map(() => new Float32Array(2 * period * count))
  steps.forEach((step, k) => {
    for (let n = 0; n < period; n++) {
      const rad = (2 * Math.PI * step * (n - (period >> 1))) / period
      there[2 * (k * period + n)] = back[2 * (n * count + k)] = Math.cos(rad)
      there[2 * (k * period + n) + 1] = -(back[2 * (n * count + k) + 1] = Math.sin(rad))
    }
  })
  const [forward, adjoint] = [there, back].map((matrix) => space.store(matrix))
  return betweenBuffers(
    space,
    [period, count].map((length) => length * inner * outer),
    (from, to) => space.kernels.mixLines(forward, count, period, from, to, outer, inner),
    (from, to) => space.kernels.mixLines(adjoint, period, count, from, to, outer, inner),
  )
}

function pickRows(space: Workspace, width: number, count: number, rows: Uint32Array): Operator {
  const length = 2 * width
  const memory = (): Float32Array => new Float32Array(space.kernels.memory.buffer)
  const isRepeat = new Uint8Array(rows.length)
  const taken = new Uint8Array(count)
  rows.forEach((row, n) => {
    isRepeat[n] = taken[row]
    taken[row] = 1
  })
  return betweenBuffers(
    space,
    [count * width, rows.length * width],
    (source, target) => {
      const all = memory()
      rows.forEach((row, n) => {
        const from = source / 4 + row * length
        all.copyWithin(target / 4 + n * length, from, from + length)
      })
    },
    (source, target) => {
      const all = memory().fill(0, target / 4, target / 4 + count * length)
      rows.forEach((row, n) => {
        const [from, to] = [source / 4 + n * length, target / 4 + row * length]
        if (isRepeat[n]) for (let i = 0; i < length; i++) all[to + i] += all[from + i]
        else all.copyWithin(to, from, from + length)
      })
    },
  )
}

function scaleRows(space: Workspace, width: number, gains: Float64Array): Operator {
  const scaled = (source: number, target: number): void =>
    gains.forEach((gain, row) =>
      space.kernels.rotatePixels(
        source + 8 * width * row,
        gain,
        0,
        target + 8 * width * row,
        width,
      ),
    )
  return betweenBuffers(space, [width * gains.length, width * gains.length], scaled, scaled)
}
