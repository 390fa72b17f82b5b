// The operators that multiply value by value: weights, and a coil's sensitivity.
import { asComplex, type ComplexArray } from '../numerics/complex.ts'
import type { Workspace } from '../numerics/kernels/workspace.ts'
import type { Operator } from './operator.ts'

/** x ↦ factors·x, for real factors. Those that follow one another in a chain may share a name. */
export function weigh(space: Workspace, name: string, factors: Float32Array): Operator {
  return products(space, name, [asComplex(factors)])
}

/**
 * x ↦ S·x, the object as one coil sees it. With several maps, x holds an image for each and the
 * coil sees their sum, as where the object folds into the field of view (Uecker et al., 2014).
 */
export function coil(space: Workspace, maps: readonly ComplexArray[]): Operator {
  return products(space, 'coil', maps)
}

function products(space: Workspace, name: string, factors: readonly ComplexArray[]): Operator {
  const { kernels } = space
  const count = factors[0].length / 2
  const inputs = count * factors.length
  const stored = factors.map((values) => space.store(values))
  const given = space.buffer(`${name} input`, 8 * inputs)
  const result = space.buffer(name, 8 * inputs)
  return {
    inputs,
    outputs: count,
    forward(x) {
      const from = space.addressOf(x, given)
      kernels.multiplyPixels(from, stored[0], result, count)
      for (let n = 1; n < stored.length; n++)
        kernels.addMultipliedPixels(from + 8 * count * n, stored[n], result, count)
      return space.floats(result, 2 * count)
    },
    adjoint(y) {
      const from = space.addressOf(y, given)
      const to = from === result ? given : result
      stored.forEach((factor, n) =>
        kernels.conjugatePixels(from, factor, to + 8 * count * n, count),
      )
      return space.floats(to, 2 * inputs)
    },
  }
}
