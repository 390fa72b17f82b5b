// The one driver of the iterative methods: minimise ‖A·x − y‖² + λ·R(x) over the forward model A.
import type { Equations } from '../model/equations.ts'
import { forwardModel, measuredSamples, type CoilMaps } from '../model/model.ts'
import { applyNormal, chain, identity, stack, type Operator } from '../model/operator.ts'
import { partsOf } from '../model/parts.ts'
import { weigh } from '../model/pointwise.ts'
import { supportOf } from '../model/support.ts'
import {
  addConjugateProduct,
  addScaled,
  magnitude,
  multiply,
  type ComplexArray,
} from '../numerics/complex.ts'
import { Workspace } from '../numerics/kernels/workspace.ts'
import { product } from '../numerics/statistics.ts'
import { isAtRest } from '../scan/motion.ts'
import type { Vec3 } from '../scan/scan.ts'
import { movesUnderCoils } from './maps/coil-maps.ts'
import { shadingOf } from './maps/shading.ts'
import { minimiser, senseRidge, type Report, type SolverPlan } from './minimise.ts'
import type { Method } from './options.ts'

/** For a warp of a full grid. On simulated organs, more steps only spread the field's errors. */
const WARP_STEPS = 5
/** Set on simulated and real heads that turn. */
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

/**
 * The one image x at rest that minimises ‖√W·(F·S·T·x − y)‖² + λ·R(x) under all coils (Pruessmann et al.,
 * 2001; Batchelor et al., 2005). The result is a view.
 */
export function underCoils(
  equations: Equations,
  plan: SolverPlan,
  progress: (stage: string, share: number) => void,
  maps: CoilMaps,
): ComplexArray {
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
  const problem = { space, model, rhs, shape: equations.shape }
  const solve = (own: SolverPlan): ComplexArray => {
    if (!movesUnderCoils(equations) || own.method === 'tv') return plainly(problem, own, report)
    if (!equations.field || equations.positions.kind !== 'lines')
      return withinSupport(problem, own, report)
    const uncorrected = new Float32Array(rhs.length)
    maps.forEach(([map], c) => addConjugateProduct(uncorrected, direct(equations.coils[c]), map))
    // Skipped lines take more steps to unfold.
    const sparseness = Math.max(1, product(equations.shape) / equations.weights.length)
    const { iterations = Math.round(WARP_STEPS * Math.min(5, sparseness ** 2)) } = own
    return fromFirstImage(
      unshade.adjoint(uncorrected).slice(),
      problem,
      { ...own, iterations },
      report,
    )
  }
  return unshade.forward(solve({ ...plan, lambda }))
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

/** Solves for the change from a first image, which under a warp is already right wherever nothing moved. */
function fromFirstImage(
  first: ComplexArray,
  problem: Problem,
  plan: SolverPlan,
  report: Report,
): ComplexArray {
  const rhs = problem.rhs.slice()
  addScaled(rhs, normalOf(problem.model)(first), -1)
  addScaled(first, plainly({ ...problem, rhs }, plan, report), 1)
  return first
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
  return (x) => applyNormal(operator, x)
}

/** The image that one coil sees: S·x, summed over its sets of maps where the object folds. */
export function seenBy(maps: readonly ComplexArray[], x: ComplexArray): ComplexArray {
  const [seen, ...others] = maps.map((map, n) => multiply(map.slice(), x.subarray(n * map.length)))
  for (const other of others) addScaled(seen, other, 1)
  return seen
}
