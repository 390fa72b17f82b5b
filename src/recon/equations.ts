import type { Scan } from '../scan/scan.ts'
import type { Runner } from '../work/task.ts'
import { lineEquations } from './cartesian/equations.ts'
import type { Plan } from './job.ts'
import { scatteredEquations } from './non-cartesian/equations.ts'
import { griddingOf, samplerOf } from './non-cartesian/sampling.ts'
import type { OpenEquations } from './rows.ts'

/**
 * The equations y = E·x of one image, for any kind of scan: where each sample lies, its weight, and
 * the object's state when it was taken.
 */
export async function equationsOf(
  scan: Scan,
  profiles: Uint32Array,
  plan: Pick<Plan, 'motion' | 'gridding'>,
  runner: Runner,
): Promise<OpenEquations> {
  if (scan.kind === 'cartesian') return lineEquations(scan, profiles, plan.motion, runner.files)
  const gridding = griddingOf(scan, plan)
  const sampling = await samplerOf(scan, plan.motion, gridding, runner)(profiles)
  return scatteredEquations(scan, sampling, plan.motion, gridding, runner.files)
}
