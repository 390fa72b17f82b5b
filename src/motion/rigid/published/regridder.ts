// What both published registrations do with a shot's centre: grid it, and correlate it.
import {
  addConjugateProduct,
  applyWeights,
  magnitude,
  type ComplexArray,
} from '../../../numerics/complex.ts'
import { Fourier } from '../../../numerics/fft/fourier.ts'
import { centred, type Span } from '../../../numerics/fft/line-plan.ts'
import { Gridder } from '../../../numerics/nufft/gridder.ts'
import type { Kernel } from '../../../numerics/nufft/kernel.ts'
import { radiusOf, turnPoints, type Points } from '../../../numerics/points.ts'
import { indexOfLargest } from '../../../numerics/statistics.ts'
import { squareGrid, type Centre, type Disc } from '../centres.ts'

/** Grids onto `cells` × `cells` points that span the disc. */
export class Regridder {
  /** Of each grid point, as a share of the disc's. */
  readonly radii: Float32Array
  /** The correlation repeats after this distance. */
  readonly periodPx: number
  private readonly gridder: Gridder
  private readonly inside: Float32Array
  private readonly k: Points
  private readonly disc: Disc
  private readonly cells: number

  constructor(disc: Disc, cells: number, kernel: Kernel, mostSamples: number) {
    this.disc = disc
    this.cells = cells
    this.periodPx = cells / (2 * disc.radius)
    this.k = { dimensions: 2, coordinates: new Float64Array(2 * mostSamples) }
    this.gridder = new Gridder(this.k, [cells, cells], kernel)
    const side = this.gridder.spans[0].count
    const grid = squareGrid(side, 2 / cells)
    this.radii = new Float32Array(side * side).map((_, i) => radiusOf(grid, i))
    this.inside = this.radii.map((radius) => Number(radius <= 1))
  }

  /** Returns what grids the samples' magnitudes, with any turn of the object undone. */
  magnitudes(centre: Centre): (rotationRad: number) => Float32Array {
    const power = new Float32Array(centre.areas.length)
    for (const coil of centre.coils) magnitude(coil).forEach((size, i) => (power[i] += size * size))
    const sizes = centre.coils[0].map((_, i) => (i % 2 ? 0 : Math.sqrt(power[i / 2])))
    return (rotationRad) => {
      const grid = this.grid(centre, sizes, rotationRad)
      const values = new Float32Array(this.inside.length)
      for (let i = 0; i < values.length; i++) values[i] = grid[2 * i]
      return values
    }
  }

  /** The shift at which the two correlate most, on a grid of `lags` steps over the period. */
  shiftBetween(
    reference: Centre,
    centre: Centre,
    rotationRad: number,
    lags: number,
  ): [number, number] {
    const product = new Float32Array(2 * this.inside.length)
    centre.coils.forEach((coil, c) => {
      const own = this.grid(centre, coil, rotationRad).slice()
      addConjugateProduct(product, own, this.grid(reference, reference.coils[c], 0))
    })
    const rough = this.peak(product, this.cells, [centred(this.cells), centred(this.cells)])
    // Zero padding only interpolates, so the padded transform is needed around the peak alone.
    const reach = Math.ceil(lags / this.cells)
    const around = rough.map((lag) => ({
      first: Math.round((lag * lags) / this.cells) - reach,
      count: 2 * reach + 1,
    }))
    const shift: Points = {
      dimensions: 2,
      coordinates: Float64Array.from(
        this.peak(product, lags, around),
        (lag) => (lag * this.periodPx) / lags,
      ),
    }
    // The shift was measured with the turn undone, and a pose shifts after it turns.
    turnPoints(shift, rotationRad)
    return [shift.coordinates[0], shift.coordinates[1]]
  }

  private peak(product: ComplexArray, period: number, lags: Span[]): number[] {
    const axes = lags.map((to, axis) => ({
      from: this.gridder.spans[axis],
      to,
      period,
      sign: 1 as const,
    }))
    const best = indexOfLargest(magnitude(new Fourier(axes).apply(product)))
    return [
      lags[0].first + (best % lags[0].count),
      lags[1].first + Math.floor(best / lags[0].count),
    ]
  }

  /** A view, which the next call overwrites. */
  private grid({ k, areas }: Centre, samples: ComplexArray, rotationRad: number): ComplexArray {
    const placed = this.k.coordinates.fill(0)
    for (let i = 0; i < k.coordinates.length; i++)
      placed[i] = k.coordinates[i] / (2 * this.disc.radius)
    turnPoints(this.k, -rotationRad)
    this.gridder.place(this.k)
    const weighted = applyWeights(samples, areas, new Float32Array(placed.length))
    return applyWeights(this.gridder.spread(weighted), this.inside)
  }
}
