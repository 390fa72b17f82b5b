// One image from the forward model, for any kind of scan.
import type { ComplexArray } from '../numerics/complex.ts'
import { range } from '../numerics/statistics.ts'
import type { Group } from '../scan/groups.ts'
import { withFewCoils } from './few-coils.ts'
import type { Job } from './job.ts'
import { coilMaps } from './maps/coil-maps.ts'
import { givenMaps } from './maps/map-array.ts'
import type { OpenEquations } from './rows.ts'
import { coilByCoil, underCoils } from './solve.ts'

/** Each coil's image of the object at rest, on the grid of the equations. `reference` gives the maps. */
export function* modelledImages(
  job: Job,
  group: Group,
  { equations, samplesOf }: OpenEquations,
  reference?: OpenEquations,
): Generator<ComplexArray> {
  const { scan, plan, runner } = job
  const { iterations, lambda, methods } = plan.solver
  const method = methods[group.index]
  const coils = range(scan.coils)
  if (method === 'direct' || method === 'grappa' || plan.coils.maps === 'none') {
    const solve = coilByCoil(equations, plan.solver)
    for (const coil of coils)
      yield solve(samplesOf(coil), (share) =>
        runner.progress('Reconstructing', (coil + share) / scan.coils),
      )
    return
  }
  const given = job.maps && givenMaps(job.maps, scan, group.slice, equations.shape, plan.matrix)
  const few = withFewCoils(coils.map(samplesOf), equations.shape)
  const referenceMaps =
    reference &&
    coilMaps({ ...reference.equations, coils: few.mix(coils.map(reference.samplesOf)) }, (share) =>
      runner.progress('Coil maps', share),
    )
  const { images, maps } = underCoils(
    { ...equations, coils: few.coils, coilsMove: !plan.coils.fixed },
    { method, iterations, lambda },
    runner.progress,
    given ? few.mix(given).map((map) => [map]) : referenceMaps,
  )
  job.onMaps?.(group, few.unmix(maps.map(([map]) => map)))
  yield* few.unmix(images)
}
