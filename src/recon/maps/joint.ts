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

const NEWTON_STEPS = 9
const INNER_STEPS = 12
/** What the damping is multiplied by from one Newton step to the next. */
const RELAXATION = 0.4
/** The matrix on which the maps are fitted. */
const COARSE = { slice: 48, volume: 24 }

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
