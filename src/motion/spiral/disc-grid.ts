import { applyWeights, type ComplexArray } from '../../numerics/complex.ts'
import { radiusOf, turnPoints, type Points } from '../../numerics/points.ts'
import { squareGrid } from '../../numerics/square-grid.ts'
import { sampleSpectrum, type Spectrum } from './spectrum.ts'

/** A square Cartesian grid in k-space, with weights that are 0 outside a disc. */
export class DiscGrid {
  readonly side: number
  private readonly k: Float64Array
  private readonly weights: Float32Array
  private readonly rows: ComplexArray

  /** Radii are in cycles per pixel, and the grid's step is 1/`periodPx`. */
  constructor(radius: number, periodPx: number, weightAt: (radius: number) => number) {
    this.side = 2 * Math.floor(radius * periodPx) + 1
    const grid = squareGrid(this.side, 1 / periodPx)
    this.weights = new Float32Array(this.side ** 2).map((_, i) =>
      radiusOf(grid, i) <= radius ? weightAt(radiusOf(grid, i)) : 0,
    )
    // The corners lie beyond what a spectrum covers.
    this.k = grid.coordinates.map((value, i) => (this.weights[i >> 1] > 0 ? value : 0))
    this.rows = new Float32Array(3 * this.k.length)
  }

  /** The weighted k-space of each coil, after the object has turned. */
  turned(spectra: readonly Spectrum[], rotationRad: number): ComplexArray[] {
    const k: Points = { dimensions: 2, coordinates: this.k.slice() }
    turnPoints(k, -rotationRad)
    return spectra.map((spectrum) => {
      sampleSpectrum(spectrum, k.coordinates, this.rows, this.k.length)
      return applyWeights(this.rows.slice(0, this.k.length), this.weights)
    })
  }
}
