// Lines that have been turned back lie off their grid, so each moment is one pass of gridding.
import type { ComplexArray } from '../numerics/complex.ts'
import { range } from '../numerics/statistics.ts'
import { lineEquations } from '../recon/cartesian/equations.ts'
import { gridToOutput, gridTransforms } from '../recon/cartesian/grid.ts'
import { coilByCoil } from '../recon/solve.ts'
import type { Group } from '../scan/groups.ts'
import type { Motion } from '../scan/motion.ts'
import { acquiredMatrix, expandMatrix, type CartesianScan } from '../scan/scan.ts'
import type { Player, Stage } from './moment.ts'
import { sliceSources } from './slice-groups.ts'

interface Prepared {
  group: Group
  motion: Motion
  imageOf(coil: number, taken: number): ComplexArray
}

export function turnedPlayer({ scan, options, runner }: Stage<CartesianScan>): Player {
  const matrix = expandMatrix(options.matrix, acquiredMatrix(scan))
  const [width, height, depth] = matrix
  const length = 2 * width * height
  let sourceOf: ReturnType<typeof sliceSources> | undefined
  let last: Prepared | undefined

  function prepare(group: Group, motion: Motion): Prepared {
    const { equations, profiles, samplesOf } = lineEquations(
      scan,
      group.profiles,
      motion,
      runner.files,
    )
    if (profiles.length === 0)
      return { group, motion, imageOf: () => new Float32Array(length * depth) }
    const grid = coilByCoil(equations, { method: 'direct' })
    const coils = range(scan.coils).map(samplesOf)
    const imageOf = (coil: number, taken: number): ComplexArray => {
      const rows = profiles.findLastIndex((profile) => profile < taken) + 1
      const soFar = coils[coil].slice().fill(0, 2 * equations.starts[rows])
      const image = grid(soFar, () => runner.progress('Gridding', coil / scan.coils))
      return gridToOutput(scan.axes, matrix).apply(
        gridTransforms(equations.shape).toKspace.apply(image),
      )
    }
    return { group, motion, imageOf }
  }

  return async ({ motion, index, taken }) => {
    const { group, z } = (sourceOf ??= sliceSources(scan, depth))(index)
    if (last?.group !== group || last.motion !== motion) last = prepare(group, motion)
    const { imageOf } = last
    const coils = range(scan.coils).map((coil) =>
      imageOf(coil, taken).slice(z * length, (z + 1) * length),
    )
    return { width, height, coils }
  }
}
