// The model's derivative, where the image and the maps are both unknown.
import type { ComplexArray } from '../numerics/complex.ts'
import type { Workspace } from '../numerics/kernels/workspace.ts'
import type { Operator } from './operator.ts'
import type { Part } from './parts.ts'

/**
 * [δx; δS₁; δS₂; …] ↦ √W·F·(S[c]·T·δx + δS[c]·T·x) for each coil c, in one part. `maps` and `posed`,
 * which is T·x, are addresses in the workspace.
 */
export function linearisedPart(
  space: Workspace,
  { move, sample }: Part,
  maps: readonly number[],
  posed: number,
): Operator {
  const { kernels } = space
  const pixels = move.inputs
  const inputs = (1 + maps.length) * pixels
  const outputs = maps.length * sample.outputs
  const [given, result] = ['change', 'change back'].map((name) => space.buffer(name, 8 * inputs))
  const [spare, seen, total] = ['spare', 'seen', 'total'].map((name) =>
    space.buffer(`change ${name}`, 8 * pixels),
  )
  const samples = space.buffer('change of samples', 8 * outputs)
  const imageAt = (address: number): ComplexArray => space.floats(address, 2 * pixels)
  const length = 2 * sample.outputs
  return {
    inputs,
    outputs,
    forward(changes) {
      const from = space.addressOf(changes, given)
      const moved = space.addressOf(move.forward(imageAt(from)), spare)
      const all = space.floats(samples, 2 * outputs)
      maps.forEach((map, c) => {
        kernels.multiplyPixels(moved, map, seen, pixels)
        kernels.addMultipliedPixels(from + 8 * pixels * (c + 1), posed, seen, pixels)
        all.set(sample.forward(imageAt(seen)), c * length)
      })
      return all
    },
    adjoint(all) {
      imageAt(total).fill(0)
      maps.forEach((map, c) => {
        const back = space.addressOf(
          sample.adjoint(all.subarray(c * length, (c + 1) * length)),
          spare,
        )
        kernels.addConjugatePixels(back, map, total, pixels)
        kernels.conjugatePixels(back, posed, result + 8 * pixels * (c + 1), pixels)
      })
      imageAt(result).set(move.adjoint(imageAt(total)))
      return space.floats(result, 2 * inputs)
    },
  }
}
