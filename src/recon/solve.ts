// The one driver of the iterative methods: minimise ‖A·x − y‖² + λ·R(x) over the forward model A.
import type { Equations } from '../model/equations.ts'
import { forwardModel, measuredSamples, type CoilMaps } from '../model/model.ts'
import { applyNormal, chain, identity, stack, type Operator } from '../model/operator.ts'
import { partsOf } from '../model/parts.ts'
import { weigh } from '../model/pointwise.ts'
import { supportOf } from '../model/support.ts'
import { addScaled, magnitude, multiply, type ComplexArray } from '../numerics/complex.ts'
import { Workspace } from '../numerics/kernels/workspace.ts'
import { product } from '../numerics/statistics.ts'
import { isAtRest } from '../scan/motion.ts'
import type { Vec3 } from '../scan/scan.ts'
import { coilMaps, movesUnderCoils } from './maps/coil-maps.ts'
import { shadingOf } from './maps/shading.ts'
import { minimiser, senseRidge, type Report, type SolverPlan } from './minimise.ts'
import type { Method } from './options.ts'

const STEPS = { toFindSupport: 4, withinSupport: 14 }

/** Returns what solves one coil after another, each as if it were even and alone. `direct` is Aᴴy. */
export function coilByCoil(
  equations: Omit<Equations, 'coils'>,
  { method, iterations, lambda }: Omit<SolverPlan, 'method'> & { method: Method },
): (samples: ComplexArray, report: Report) => ComplexArray {
  const space = new Workspace()
  const parts = partsOf(space, { ...equations, coils: [], coilsMove: true })
  const model = forwardModel(space, parts)
  const minimise =
    method === 'direct'
      ? undefined
      : minimiser(normalOf(model), equations.shape, {
          method: method === 'tv' ? 'tv' : 'cg',
          iterations,
          lambda,
        })
  return (samples, report) => {
    report(0)
    const direct = model.adjoint(measuredSamples(parts, [samples])).slice()
    return minimise?.(direct, report) ?? direct
  }
}

interface Solved {
  /** The one image at rest, as each coil sees it. */
  images: ComplexArray[]
  maps: CoilMaps
}

/** Solves for one image under all coils (Pruessmann et al., 2001), with maps from the data unless given. */
export function underCoils(
  equations: Equations,
  plan: SolverPlan,
  progress: (stage: string, share: number) => void,
  maps = coilMaps(equations, (share) => progress('Coil maps', share)),
): Solved {
  const space = new Workspace()
  const parts = partsOf(space, equations)
  // Solving for the shaded image keeps AᴴA near 1, whatever the scale of the maps.
  const shading = shadingOf(maps)
  const unshade = shading
    ? weigh(
        space,
        'unshaded',
        shading.map((value) => value && 1 / value),
      )
    : identity(maps[0].length * product(equations.shape))
  const model = chain(forwardModel(space, parts, maps), unshade)
  const even = stack(
    space,
    'even coil',
    parts.map(({ sample }) => sample),
  )
  const rhs = model.adjoint(measuredSamples(parts, equations.coils)).slice()
  const direct = (samples: ComplexArray): ComplexArray =>
    even.adjoint(measuredSamples(parts, [samples]))
  const lambda =
    plan.lambda ??
    (plan.method === 'tv' ? undefined : senseRidge(equations, rhs, direct, normalOf(even)))
  const isMoving = !equations.states.every(isAtRest)
  const report: Report = (share) => progress(isMoving ? 'Undoing the motion' : 'SENSE', share)
  const solve = movesUnderCoils(equations) && plan.method !== 'tv' ? withinSupport : plainly
  const x = unshade.forward(
    solve({ space, model, rhs, shape: equations.shape }, { ...plan, lambda }, report),
  )
  return { maps, images: maps.map((own) => seenBy(own, x)) }
}

interface Problem {
  space: Workspace
  model: Operator
  /** Aᴴ·y */
  rhs: ComplexArray
  shape: Vec3
}

function plainly({ model, rhs, shape }: Problem, plan: SolverPlan, report: Report): ComplexArray {
  return minimiser(normalOf(model), shape, plan)(rhs, report)
}

/** A few steps show where the object is, and the rest solve for x = σ·z, with σ small in the air. */
function withinSupport(problem: Problem, plan: SolverPlan, report: Report): ComplexArray {
  const { space, model, rhs, shape } = problem
  const { iterations = STEPS.withinSupport } = plan
  const first = STEPS.toFindSupport / (STEPS.toFindSupport + iterations)
  const rough = plainly(problem, { ...plan, iterations: STEPS.toFindSupport }, (share) =>
    report(first * share),
  )
  const prior = weigh(space, 'prior', supportOf(magnitude(rough), shape))
  const held = { ...problem, model: chain(model, prior), rhs: prior.adjoint(rhs).slice() }
  const x = prior
    .forward(plainly(held, { ...plan, iterations }, (share) => report(first + (1 - first) * share)))
    .slice()
  // The prior dims faint tissue with the air. One step without it, x + Aᴴ·(y − A·x), restores that.
  addScaled(x, normalOf(model)(x), -1)
  addScaled(x, rhs, 1)
  return x
}

function normalOf(operator: Operator): (x: ComplexArray) => ComplexArray {
  return (x) => applyNormal(operator, x).slice()
}

/** S·x, summed over a coil's maps. */
export function seenBy(maps: readonly ComplexArray[], x: ComplexArray): ComplexArray {
  const [seen, ...others] = maps.map((map, n) => multiply(map.slice(), x.subarray(n * map.length)))
  for (const other of others) addScaled(seen, other, 1)
  return seen
}
