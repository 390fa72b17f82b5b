// Coil maps for any trajectory and any motion, from a joint fit to the centre of k-space.
import { coarsened, fieldOf } from '../../model/coarse.ts'
import type { Equations } from '../../model/equations.ts'
import { JointFit } from '../../model/joint-fit.ts'
import { newtonStep } from '../../model/newton.ts'
import type { ComplexArray } from '../../numerics/complex.ts'
import { range } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { ask } from '../../scan/remedy.ts'
import type { Vec3 } from '../../scan/scan.ts'

/** Chosen with RELAXATION: the last step has 0.4⁸, or 1/1500, of the first one's damping. */
const NEWTON_STEPS = 9
/** Conjugate gradient steps in each Newton step. Chosen few, as the next one linearises afresh. */
const INNER_STEPS = 12
/** The damping falls by this factor in each Newton step. Chosen a little below the usual ½. */
const RELAXATION = 0.4
/** The largest matrix on which the maps are fitted. Chosen small, as the maps are smooth. */
const COARSE = { slice: 48, volume: 24 }

/**
 * Coil maps by nonlinear inversion (Uecker et al., 2008). It fits the image x and smooth maps Sc
 * together to the centre of k-space, minimising Σ |F·Sc·x − yc|² by Gauss–Newton steps whose
 * damping falls each time. The object's motion is part of the model. `cycles` sets how much detail
 * the maps may have.
 */
export function jointMaps(
  whole: Equations,
  report: (share: number) => void,
  cycles?: number,
): ComplexArray[] {
  const field = fieldOf(whole)
  const most = field[2] > 1 ? COARSE.volume : COARSE.slice
  const equations = coarsened(whole, field.map((size) => Math.min(size, most)) as Vec3)
  if (!equations.weights.some((weight) => weight > 0))
    throw new InputError(
      'Coil maps come from the centre of k-space, where this scan has no sample left.',
      'Use --method direct, or give maps with --maps.',
      ask('method', 'maps'),
    )
  const fit = new JointFit(equations, cycles)
  for (const step of range(NEWTON_STEPS))
    newtonStep([fit.linearise(equations, { damping: RELAXATION ** step })], INNER_STEPS, (share) =>
      report((step + share) / NEWTON_STEPS),
    )
  return fit.maps([...whole.shape], field)
}
