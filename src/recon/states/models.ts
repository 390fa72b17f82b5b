// The forward model of each state of breathing: its own profiles, under the coils that all share.
import { linesOfRows, pointsOfRows, valuesOfRows, type Equations } from '../../model/equations.ts'
import { measuredSamples, type CoilMaps } from '../../model/model.ts'
import { applyNormal, chain, stack } from '../../model/operator.ts'
import { partsOf } from '../../model/parts.ts'
import { coil } from '../../model/pointwise.ts'
import type { ComplexArray } from '../../numerics/complex.ts'
import { Workspace } from '../../numerics/kernels/workspace.ts'
import type { LinearMap } from '../../numerics/solvers/conjugate-gradient.ts'

export interface StateModel {
  /** AᴴA, into a new array. */
  normal: LinearMap
  /** Aᴴ·y */
  rhs: ComplexArray
}

/** A = √W·F·S. The weights are those of the whole scan, so the states' AᴴA add up to about 1. */
export function stateModels(
  equations: Equations,
  rowsOfStates: Uint32Array[],
  maps: CoilMaps,
): StateModel[] {
  const space = new Workspace()
  const coils = maps.map((own) => coil(space, own))
  return rowsOfStates.map((rows) => {
    if (rows.length === 0) {
      const nothing = (): ComplexArray => new Float32Array(2 * coils[0].inputs)
      return { normal: nothing, rhs: nothing() }
    }
    const own = withRows(equations, rows)
    const parts = partsOf(space, own)
    const model = stack(
      space,
      'coils',
      coils.map((map) => chain(parts[0].sample, map)),
    )
    return {
      normal: (x) => applyNormal(model, x).slice(),
      rhs: model.adjoint(measuredSamples(parts, own.coils)).slice(),
    }
  })
}

function withRows(equations: Equations, rows: Uint32Array): Equations {
  const { positions, starts, weights, coils, stateOf } = equations
  const ends = [0]
  for (const row of rows) ends.push(ends[ends.length - 1] + starts[row + 1] - starts[row])
  return {
    ...equations,
    positions:
      positions.kind === 'lines'
        ? { kind: 'lines', ...linesOfRows(positions, rows) }
        : { ...positions, k: pointsOfRows(equations, rows) },
    starts: Uint32Array.from(ends),
    weights: valuesOfRows(weights, 1, starts, rows),
    coils: coils.map((samples) => valuesOfRows(samples, 2, starts, rows)),
    stateOf: rows.map((row) => stateOf[row]),
  }
}
