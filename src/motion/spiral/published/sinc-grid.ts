import { applyWeights, type ComplexArray } from '../../../numerics/complex.ts'
import { designKernel } from '../../../numerics/nufft/design.ts'
import { Gridder } from '../../../numerics/nufft/gridder.ts'
import { pointCount, radiusOf, turnPoints, type Points } from '../../../numerics/points.ts'
import { squareGrid } from '../../../numerics/square-grid.ts'
import { voronoiWeights } from '../../../recon/density/voronoi.ts'
import { withoutReports, type Runner } from '../../../work/task.ts'
import type { Centre, Disc } from '../centres.ts'

/**
 * Grids one centre as Farahani (2004) does: G(u) = Σ wⱼ·sⱼ·C(u − kⱼ), with Voronoi areas wⱼ, and
 * for C a Hamming-windowed sinc over 11 cells.
 */
export class SincGrid {
  /** Across the disc. */
  readonly cells: number
  /** Of each grid point, as a share of the disc's. */
  readonly radii: Float32Array
  private readonly inside: Float32Array
  private readonly gridder: Gridder
  private readonly k: Points
  private readonly areas: Float64Array

  static async for({ k }: Centre, disc: Disc, runner: Runner): Promise<SincGrid> {
    return new SincGrid(
      k,
      await voronoiWeights(k, pointCount(k), 'extend', withoutReports(runner)),
      disc,
    )
  }

  private constructor(k: Points, areas: Float64Array, { radius, fieldPx }: Disc) {
    // Twice oversampled, and then a power of two: 128 cells in the report.
    this.cells = 2 ** Math.ceil(Math.log2(4 * radius * fieldPx))
    this.areas = areas
    this.k = { dimensions: 2, coordinates: k.coordinates.map((value) => value / (2 * radius)) }
    const kernel = designKernel({ shape: 'sinc', oversampling: 2, width: 10 }, 2)
    this.gridder = new Gridder(this.k, [this.cells, this.cells], kernel)
    const side = this.gridder.spans[0].count
    const points = squareGrid(side, 2 / this.cells)
    this.radii = new Float32Array(side * side).map((_, i) => radiusOf(points, i))
    this.inside = this.radii.map((share) => Number(share <= 1))
  }

  /** Grids the samples with a turn of the object undone. The next call overwrites the result. */
  of(samples: ComplexArray, rotationRad: number): ComplexArray {
    const turned: Points = { dimensions: 2, coordinates: this.k.coordinates.slice() }
    turnPoints(turned, -rotationRad)
    this.gridder.place(turned)
    return applyWeights(this.gridder.spread(applyWeights(samples.slice(), this.areas)), this.inside)
  }
}
