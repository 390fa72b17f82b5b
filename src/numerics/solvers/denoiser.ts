import type { ComplexArray } from '../complex.ts'
import { Workspace } from '../kernels/workspace.ts'

/** Steps in one call. Chosen small, as each call goes on from the last. */
const DUAL_STEPS = 4

/**
 * Minimises ½·|x − noisy|² + weight·TV(x) by projected gradient on the dual (Chambolle, 2005). Each
 * call takes a few steps from where the last one ended. TV is the total variation Σ|∇x| (Rudin,
 * Osher and Fatemi, 1992). The step is just under 1/(2·axes), the limit for stability.
 */
export function denoiser(
  shape: readonly number[],
): (noisy: ComplexArray, weight: number) => ComplexArray {
  const [width = 1, height = 1, depth = 1] = shape.filter((length) => length > 1)
  const axes = depth > 1 ? 3 : 2
  const length = 2 * width * height * depth
  const margin = 8 * width * (depth > 1 ? height : 1)
  const pitch = margin + 4 * length
  const space = new Workspace()
  const [input, image] = [0, 1].map(() => space.allocate(pitch))
  const duals = [space.allocate(axes * pitch) + margin, pitch, width, height, depth] as const
  return (noisy, weight) => {
    space.floats(input, length).set(noisy)
    for (let step = 0; step < DUAL_STEPS && weight > 0; step++) {
      space.kernels.addDivergence(input, image, ...duals, weight)
      space.kernels.ascendDuals(image, ...duals, 0.49 / (axes * weight))
    }
    space.kernels.addDivergence(input, image, ...duals, weight)
    return space.floats(image, length).slice()
  }
}
