import { addScaled, type ComplexArray } from '../complex.ts'
import { Workspace } from '../kernels/workspace.ts'
import type { Operator } from './conjugate-gradient.ts'

/**
 * x ↦ Σ conj(map)·operator(map·x) over the coils, on the SIMD kernels. With several sets of maps, x
 * holds one image for each set, and a coil sees their sum.
 */
export function underMaps(operator: Operator, ...sets: (readonly ComplexArray[])[]): Operator {
  const { length } = sets[0][0]
  const space = new Workspace()
  const allocate = (): number => space.allocate(4 * length)
  const [seen, part] = [allocate(), allocate()]
  const stored = sets.map((maps) => ({
    image: allocate(),
    total: allocate(),
    maps: maps.map((map) => space.store(map)),
  }))
  const view = (address: number): ComplexArray => space.floats(address, length)
  return (x) => {
    stored.forEach(({ image, total }, n) => {
      view(image).set(x.subarray(n * length, (n + 1) * length))
      view(total).fill(0)
    })
    for (let coil = 0; coil < sets[0].length; coil++) {
      stored.forEach(({ image, maps }, n) => {
        space.kernels.multiplyPixels(image, maps[coil], n === 0 ? seen : part, length / 2)
        if (n > 0) addScaled(view(seen), view(part), 1)
      })
      view(seen).set(operator(view(seen)))
      for (const { total, maps } of stored)
        space.kernels.addConjugatePixels(seen, maps[coil], total, length / 2)
    }
    const result = new Float32Array(x.length)
    stored.forEach(({ total }, n) => result.set(view(total), n * length))
    return result
  }
}
