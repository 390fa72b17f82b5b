import type { ComplexArray } from '../numerics/complex.ts'
import type { Workspace } from '../numerics/kernels/workspace.ts'
import { chain, stack, type Operator } from './operator.ts'
import type { Part } from './parts.ts'
import { coil } from './pointwise.ts'

/** Each coil's sensitivity. A second map for each serves what folds into the field of view. */
export type CoilMaps = ComplexArray[][]

/**
 * y[s, c] = √W[s]·F[s]·S[c]·T[s]·x: the object moves, and the coils do not (Batchelor et al., 2005).
 * Without maps there is one even coil.
 */
export function forwardModel(space: Workspace, parts: readonly Part[], maps?: CoilMaps): Operator {
  const coils = maps?.map((own) => coil(space, own))
  const inOnePose = ({ sample, move }: Part): Operator => {
    const seen = coils
      ? stack(
          space,
          'coils',
          coils.map((map) => chain(sample, map)),
        )
      : sample
    // Two images fold only where nothing moves.
    return seen.inputs === move.outputs ? chain(seen, move) : seen
  }
  return stack(space, 'states', parts.map(inOnePose))
}

/** √W·y, in the order that the model gives its samples. */
export function measuredSamples(
  parts: readonly Part[],
  coils: readonly ComplexArray[],
): ComplexArray {
  const all = new Float32Array(coils.length * coils[0].length)
  let at = 0
  for (const part of parts) {
    for (const samples of coils) {
      all.set(part.measured(samples), at)
      at += 2 * part.sample.outputs
    }
  }
  return all
}
