// One image from the forward model, for any kind of scan.
import type { ComplexArray } from '../numerics/complex.ts'
import { range } from '../numerics/statistics.ts'
import type { Group } from '../scan/groups.ts'
import { withFewCoils } from './few-coils.ts'
import type { Job } from './job.ts'
import { coilMaps } from './maps/coil-maps.ts'
import { givenMaps } from './maps/map-array.ts'
import type { OpenEquations } from './rows.ts'
import { solveInSlabs, suitsSlabs } from './slabs.ts'
import { coilByCoil, seenBy, underCoils } from './solve.ts'

interface Extras {
  /** Separate reference lines, which then give the maps. */
  reference?: OpenEquations
  /** From an image on the grid of the equations to the output. */
  finish?(image: ComplexArray): ComplexArray
}

/** Each coil's image S·x of the object at rest. Without maps, each coil is solved alone. */
export async function* modelledImages(
  job: Job,
  group: Group,
  { equations, samplesOf }: OpenEquations,
  { reference, finish = (image) => image }: Extras = {},
): AsyncGenerator<ComplexArray> {
  const { scan, plan, runner } = job
  const { iterations, lambda, methods } = plan.solver
  const method = methods[group.index]
  const coils = range(scan.coils)
  if (method === 'direct' || method === 'grappa' || plan.coils.maps === 'none') {
    const solve = coilByCoil(equations, plan.solver)
    for (const coil of coils)
      yield finish(
        solve(samplesOf(coil), (share) =>
          runner.progress('Reconstructing', (coil + share) / scan.coils),
        ),
      )
    return
  }
  const given = job.maps && givenMaps(job.maps, scan, group.slice, equations.shape, plan.matrix)
  const few = withFewCoils(coils.map(samplesOf), equations.shape)
  const whole = { ...equations, coils: few.coils, coilsMove: !plan.coils.fixed }
  const maps = given
    ? few.mix(given).map((map) => [map])
    : coilMaps(
        reference
          ? { ...reference.equations, coils: few.mix(coils.map(reference.samplesOf)) }
          : whole,
        (share) => runner.progress('Coil maps', share),
      )
  const solver = { method, iterations, lambda }
  const x = suitsSlabs(whole, solver)
    ? await solveInSlabs(whole, solver, runner, maps)
    : underCoils(whole, solver, runner.progress, maps)
  job.onMaps?.(group, few.unmix(maps.map(([map]) => map)))
  yield* few.unmix(maps.map((own) => finish(seenBy(own, x))))
}
