import type { ComplexArray } from '../complex.ts'
import { centred, type Span } from '../fft/line-plan.ts'
import { Workspace } from '../kernels/workspace.ts'
import { pointCount, reachAlongAxes, type Points } from '../points.ts'
import { product, range } from '../statistics.ts'
import { kernelTable, type Kernel } from './kernel.ts'

/**
 * The largest |k| along an axis. The chosen 1e-4 over 0.5 forgives a trajectory that was rounded.
 */
export const K_LIMIT = 0.5 + 1e-4

/**
 * The convolution of gridding (O'Sullivan, 1985), between samples sⱼ at kⱼ in ±0.5 and a grid G of
 * `cells` per unit of k, with the kernel C:
 *
 *     spread:       G(u) = Σⱼ sⱼ·C(u − kⱼ)
 *     interpolate:  sⱼ = Σᵤ G(u)·C(u − kⱼ)
 *
 * The grid runs on past ±0.5 by the kernel's width; `spans` gives its cell numbers, with 0 at k =
 * 0.
 */
export class Gridder {
  readonly space = new Workspace()
  readonly spans: Span[]
  readonly gridAddress: number
  readonly gridCount: number
  private readonly cells: readonly number[]
  private readonly kernel: Kernel
  private readonly count: number
  private readonly taps: number
  private readonly pairs: number
  private readonly zTaps: number
  private readonly footprintWords: number
  private readonly footprints: number
  private readonly sampleAddress: number
  private readonly table: { address: number; entries: number }

  constructor(k: Points, cells: readonly number[], kernel: Kernel) {
    this.cells = cells
    this.kernel = kernel
    this.count = pointCount(k)
    this.taps = Math.ceil(kernel.width)
    this.pairs = Math.max(2, Math.ceil(this.taps / 2))
    this.zTaps = k.dimensions === 3 ? this.taps : 1
    this.spans = cells.map((size) => centred(2 * Math.ceil(size * K_LIMIT) + 2 * this.pairs + 5))
    this.gridCount = product(this.spans.map((span) => span.count))
    this.gridAddress = this.space.allocate(8 * this.gridCount)
    this.footprintWords = 1 + 2 * this.pairs + this.taps + this.zTaps
    this.footprints = this.space.allocate(4 * this.footprintWords * this.count)
    // Large enough for the float64 positions, which pass through it while samples are placed.
    this.sampleAddress = this.space.allocate(k.coordinates.byteLength)
    const { entries, values } = kernelTable(kernel)
    this.table = { entries, address: this.space.store(values) }
    this.place(k)
  }

  /** Moves the samples to as many new positions. */
  place(k: Points): void {
    if (!reachAlongAxes(k).every((reach) => reach <= K_LIMIT)) {
      throw new RangeError('Samples must lie within ±0.5 cycles per pixel.')
    }
    const { space, footprintWords: words, pairs, taps, kernel, table } = this
    const footprints = space.floats(this.footprints, words * this.count).fill(0)
    if (k.dimensions === 2) for (let n = 1; n <= this.count; n++) footprints[n * words - 1] = 1
    space.doubles(this.sampleAddress, k.coordinates.length).set(k.coordinates)
    const weightWords = [1, 1 + 2 * pairs, 1 + 2 * pairs + taps]
    for (const axis of range(k.dimensions)) {
      const cellStride = product(this.spans.slice(0, axis).map((span) => span.count))
      space.kernels.placeSamples(
        this.sampleAddress + 8 * axis,
        8 * k.dimensions,
        this.count,
        this.cells[axis],
        -this.spans[axis].first,
        cellStride,
        kernel.width,
        taps,
        table.address,
        table.entries,
        kernel.table === 'nearest',
        this.footprints,
        4 * words,
        4 * weightWords[axis],
      )
    }
  }

  grid(): ComplexArray {
    return this.space.floats(this.gridAddress, 2 * this.gridCount)
  }

  /** Replaces the grid with the samples from `first` on convolved onto it, and returns a view of it. */
  spread(samples: ComplexArray, first = 0): ComplexArray {
    this.space.floats(this.sampleAddress, samples.length).set(samples)
    const grid = this.grid().fill(0)
    this.convolve('spread', first, samples.length / 2)
    return grid
  }

  /** Reads the grid at the samples' positions, and returns a view of the values. */
  interpolate(first = 0, count = this.count): ComplexArray {
    this.convolve('interpolate', first, count)
    return this.space.floats(this.sampleAddress, 2 * count)
  }

  private convolve(direction: 'spread' | 'interpolate', first: number, count: number): void {
    const rowBytes = 8 * this.spans[0].count
    this.space.kernels[direction](
      this.sampleAddress,
      count,
      this.footprints + 4 * this.footprintWords * first,
      this.pairs,
      this.taps,
      this.zTaps,
      this.gridAddress,
      rowBytes,
      rowBytes * this.spans[1].count,
    )
  }
}
