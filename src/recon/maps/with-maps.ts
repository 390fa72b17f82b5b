import { range } from '../../numerics/statistics.ts'
import type { ComplexArray } from '../../numerics/complex.ts'
import { groupAt } from '../../scan/groups.ts'
import type { Image } from '../../scan/image.ts'
import { gridShape } from '../cartesian/grid.ts'
import { referenceEquations } from '../cartesian/reference.ts'
import { equationsOf } from '../equations.ts'
import type { Job, MapArray } from '../job.ts'
import { reconstruct } from '../reconstruct.ts'
import { coilMaps } from './coil-maps.ts'
import { mapArrayOf } from './map-array.ts'

/**
 * Reconstructs the image, and also returns the coil maps of its first echo and frame: those that it
 * was solved with, or else ones estimated for the purpose.
 */
export async function reconstructWithMaps(job: Job): Promise<{ image: Image; maps: MapArray }> {
  const { scan, plan, runner } = job
  const slices: ComplexArray[][] = []
  const image = await reconstruct({
    ...job,
    onMaps(group, maps) {
      if (group.frame === 0 && group.echo === 0) slices[group.slice] = maps
    },
  })
  for (const slice of range(scan.slices).filter((slice) => !(slice in slices))) {
    const group = groupAt(scan, { frame: 0, echo: 0, slice })
    const { equations, samplesOf } =
      (scan.kind === 'cartesian' ? referenceEquations(scan, group, runner.files) : undefined) ??
      (await equationsOf(scan, group.profiles, plan, runner))
    const coils = range(scan.coils).map(samplesOf)
    const maps = coilMaps({ ...equations, coils, coilsMove: !plan.coils.fixed }, (share) =>
      runner.progress('Coil maps', share),
    )
    slices[slice] = maps.map(([map]) => map)
  }
  const grid = scan.kind === 'cartesian' ? gridShape(scan) : plan.matrix
  return { image, maps: mapArrayOf(slices, scan, grid, plan.matrix) }
}
