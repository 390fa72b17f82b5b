// Farahani (2004): the turn from the correlation of weighted magnitudes, then the shift.
import {
  addConjugateProduct,
  applyWeights,
  dot,
  type ComplexArray,
} from '../../../numerics/complex.ts'
import { designKernel } from '../../../numerics/nufft/design.ts'
import { Gridder } from '../../../numerics/nufft/gridder.ts'
import { radiusOf, turnPoints, type Points } from '../../../numerics/points.ts'
import { squareGrid } from '../../../numerics/square-grid.ts'
import { cheapest, stepsAround } from '../../../numerics/search.ts'
import { range } from '../../../numerics/statistics.ts'
import { sizesOf, type Centre, type Disc } from '../centres.ts'
import type { Pose } from '../pose.ts'
import { poseAtPeak } from './correlation.ts'

const FIRST_TURNS_RAD = range(41).map((n) => -Math.PI / 4 + 0.04 * n)
const REFINEMENTS_RAD = [
  { reach: 0.1, step: 0.01 },
  { reach: 0.02, step: 0.001 },
]
const SHIFT_INTERPOLATION = 20

export function farahaniPoses(
  reference: Centre,
  disc: Disc,
  mostSamples: number,
): (centre: Centre) => Pose {
  const grid = new SincGrid(disc, mostSamples)
  // Each of the two magnitudes is weighted by the square of the radius.
  const emphasis = grid.radii.map((radius) => radius ** 4)
  const wanted = applyWeights(grid.of(reference, magnitudes(reference), 0).slice(), emphasis)
  const still = reference.coils.map((coil) => grid.of(reference, coil, 0).slice())
  return (centre) => {
    const sizes = magnitudes(centre)
    const best = (turnsRad: number[]): number =>
      cheapest(turnsRad, (turn) => -dot(grid.of(centre, sizes, turn), wanted))
    const rotationRad = REFINEMENTS_RAD.reduce(
      (found, { reach, step }) => best(stepsAround(found, reach, step)),
      best(FIRST_TURNS_RAD),
    )
    const values = new Float32Array(wanted.length)
    centre.coils.forEach((coil, c) =>
      addConjugateProduct(values, grid.of(centre, coil, rotationRad), still[c]),
    )
    const periodPx = grid.cells / (2 * disc.radius)
    return poseAtPeak({ values, periodPx }, rotationRad, SHIFT_INTERPOLATION * grid.cells)
  }
}

/** As complex numbers, so that they can be gridded. */
function magnitudes({ coils }: Centre): ComplexArray {
  const sizes = sizesOf(coils)
  return coils[0].map((_, i) => (i % 2 ? 0 : sizes[i / 2]))
}

/** A grid that spans the disc, with a Hamming-windowed sinc over 11 cells as its kernel. */
class SincGrid {
  readonly cells: number
  /** Of each grid point, as a share of the disc's. */
  readonly radii: Float32Array
  private readonly inside: Float32Array
  private readonly gridder: Gridder
  private readonly k: Points
  private readonly diameter: number

  constructor({ radius, fieldPx }: Disc, mostSamples: number) {
    // Twice oversampled, and then a power of two: 128 cells in the report.
    this.cells = 2 ** Math.ceil(Math.log2(4 * radius * fieldPx))
    this.diameter = 2 * radius
    this.k = { dimensions: 2, coordinates: new Float64Array(2 * mostSamples) }
    const kernel = designKernel({ shape: 'sinc', oversampling: 2, width: 10 }, 2)
    this.gridder = new Gridder(this.k, [this.cells, this.cells], kernel)
    const side = this.gridder.spans[0].count
    const points = squareGrid(side, 2 / this.cells)
    this.radii = new Float32Array(side * side).map((_, i) => radiusOf(points, i))
    this.inside = this.radii.map((share) => Number(share <= 1))
  }

  /** Grids the samples with a turn of the object undone. The next call overwrites the result. */
  of({ k, areas }: Centre, samples: ComplexArray, rotationRad: number): ComplexArray {
    const placed = this.k.coordinates.fill(0)
    for (let i = 0; i < k.coordinates.length; i++) placed[i] = k.coordinates[i] / this.diameter
    turnPoints(this.k, -rotationRad)
    this.gridder.place(this.k)
    const weighted = applyWeights(samples, areas, new Float32Array(placed.length))
    return applyWeights(this.gridder.spread(weighted), this.inside)
  }
}
