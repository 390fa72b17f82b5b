import type { ComplexArray } from '../complex.ts'
import { Workspace } from '../kernels/workspace.ts'
import type { Operator } from './conjugate-gradient.ts'

/** x ↦ Σ conj(map)·operator(map·x), on the SIMD kernels. */
export function underMaps(operator: Operator, maps: readonly ComplexArray[]): Operator {
  const { length } = maps[0]
  const space = new Workspace()
  const [image, seen, total] = [0, 1, 2].map(() => space.allocate(4 * length))
  const addresses = maps.map((map) => space.store(map))
  return (x) => {
    space.floats(image, length).set(x)
    space.floats(total, length).fill(0)
    for (const map of addresses) {
      space.kernels.multiplyPixels(image, map, seen, length / 2)
      space.floats(seen, length).set(operator(space.floats(seen, length)))
      space.kernels.addConjugatePixels(seen, map, total, length / 2)
    }
    return space.floats(total, length).slice()
  }
}
