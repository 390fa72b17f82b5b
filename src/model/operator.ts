// Linear operators, and the ways to make one out of several.
import type { ComplexArray } from '../numerics/complex.ts'
import type { Workspace } from '../numerics/kernels/workspace.ts'
import { sum } from '../numerics/statistics.ts'

/**
 * A linear map A between complex arrays, with ⟨A·x, y⟩ = ⟨x, Aᴴ·y⟩. The operators of one model share
 * a workspace, so a result is a view that lasts only until the model is next used or extended.
 */
export interface Operator {
  /** How many complex values it takes, and gives. */
  inputs: number
  outputs: number
  forward(x: ComplexArray): ComplexArray
  adjoint(y: ComplexArray): ComplexArray
  /** Aᴴ·A·x, where there is a quicker way to it than through the other two. */
  normal?(x: ComplexArray): ComplexArray
}

/**
 * Applies the normal operator Aᴴ·A, which least squares needs, by its quicker way if it has one.
 */
export function applyNormal(operator: Operator, x: ComplexArray): ComplexArray {
  return operator.normal?.(x) ?? operator.adjoint(operator.forward(x))
}

/**
 * The product of operators, A·B·…·Z, of which the last is applied first. Its adjoint is Zᴴ·…·Bᴴ·Aᴴ.
 */
export function chain(...operators: Operator[]): Operator {
  return operators.reduce((outer, inner) => ({
    inputs: inner.inputs,
    outputs: outer.outputs,
    forward: (x) => outer.forward(inner.forward(x)),
    adjoint: (y) => inner.adjoint(outer.adjoint(y)),
    normal: (x) => inner.adjoint(applyNormal(outer, inner.forward(x))),
  }))
}

/** x ↦ [A·x; B·x; …], whose adjoint is a sum. Stacks that lie inside one another need different names. */
export function stack(space: Workspace, name: string, operators: readonly Operator[]): Operator {
  if (operators.length === 1) return operators[0]
  const { inputs } = operators[0]
  const starts = [0]
  for (const { outputs } of operators) starts.push(starts[starts.length - 1] + 2 * outputs)
  const [total, spare] = [name, 'stack term'].map((buffer) => space.buffer(buffer, 8 * inputs))
  const summed = (term: (operator: Operator, n: number) => ComplexArray): ComplexArray => {
    const result = space.floats(total, 2 * inputs).fill(0)
    operators.forEach((operator, n) =>
      space.kernels.addRotatedPixels(
        space.addressOf(term(operator, n), spare),
        1,
        0,
        total,
        inputs,
      ),
    )
    return result
  }
  const outputs = sum(operators.map((operator) => operator.outputs))
  return {
    inputs,
    outputs,
    forward(x) {
      const result = new Float32Array(2 * outputs)
      operators.forEach((operator, n) => result.set(operator.forward(x), starts[n]))
      return result
    },
    adjoint: (y) => summed((operator, n) => operator.adjoint(y.subarray(starts[n], starts[n + 1]))),
    normal: (x) => summed((operator) => applyNormal(operator, x)),
  }
}

/**
 * The block-diagonal operator, in which each part acts on its own stretch: [x₁; x₂; …] ↦ [A·x₁;
 * B·x₂; …].
 */
export function blocks(space: Workspace, operators: readonly Operator[]): Operator {
  const [inputs, outputs] = (['inputs', 'outputs'] as const).map((key) =>
    operators.reduce((total, operator) => total + operator[key], 0),
  )
  const [there, back] = [
    space.buffer('blocks', 8 * outputs),
    space.buffer('blocks back', 8 * inputs),
  ]
  const applying =
    (way: 'forward' | 'adjoint', target: number, count: number) =>
    (values: ComplexArray): ComplexArray => {
      const result = space.floats(target, 2 * count)
      let [from, to] = [0, 0]
      for (const operator of operators) {
        const taken = 2 * (way === 'forward' ? operator.inputs : operator.outputs)
        const part = operator[way](values.subarray(from, (from += taken)))
        result.set(part, to)
        to += part.length
      }
      return result
    }
  return {
    inputs,
    outputs,
    forward: applying('forward', there, outputs),
    adjoint: applying('adjoint', back, inputs),
  }
}

/** The operator that leaves `count` complex values as they are: I·x = x. */
export function identity(count: number): Operator {
  return { inputs: count, outputs: count, forward: (x) => x, adjoint: (y) => y }
}
