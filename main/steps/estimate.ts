import { CORRECTIONS, type Estimate, type Hints } from '../../src/motion/estimate.ts'
import { motionOfTable } from '../../src/motion/poses/motion-of-table.ts'
import { findMotion } from '../../src/pipeline/process.ts'
import type { RecipeInput } from '../../src/pipeline/recipe.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { isAtRest } from '../../src/scan/motion.ts'
import { withoutRepeats } from '../../src/scan/notes.ts'
import type { Scan } from '../../src/scan/scan.ts'
import { poseTableOf } from './embed-motion.ts'
import { checkedMotion, type MotionInput } from './motion.ts'
import { motionRows } from './result.ts'
import type { RunOptions } from './run-options.ts'
import { withWorkbench } from './run.ts'
import { requestFor } from './source.ts'

/** A motion, alone or with any of an estimate's findings. */
export type GivenMotion =
  MotionInput | (Partial<Omit<Estimate, 'motion'>> & { motion: MotionInput })

/** A source of motion. It runs on the calling thread, and `samplesOf` gives it the scan's values. */
export type Estimator = (scan: Scan, hints: Hints) => GivenMotion | Promise<GivenMotion>

export interface EstimateOptions extends RecipeInput {
  /** Takes the place of the one that `motion` or `poses` would pick. */
  estimator?: Estimator
}

export interface MotionEstimate extends Estimate {
  /** One for each shot or profile, with the columns of `--motion-out`. Null where unknown. */
  rows: Record<string, number | null>[]
}

/** Finds a weight and a pose for each profile, and makes no image. `motion` is `auto`, unless the options name a source. */
export function estimateMotion(
  scan: Scan,
  { estimator, ...options }: EstimateOptions = {},
  run: RunOptions = {},
): Promise<MotionEstimate> {
  return withWorkbench(run, async (workbench) => {
    if (estimator !== undefined && typeof estimator !== 'function')
      throw new InputError(
        'The estimator is not a function.',
        "Give (scan, hints) => motion, or name one of Stillscan's with motion.",
      )
    const { request } = await requestFor(scan, options, workbench)
    const { recipe } = request
    const isOpen = !options.motion && recipe.motion === 'none' && !recipe.poses && !estimator
    const { estimate, correction } = await workbench.withRunner(
      (runner) =>
        findMotion({
          ...request,
          recipe: isOpen ? { ...recipe, motion: 'auto' } : recipe,
          runner,
          estimator:
            estimator && (async (own, hints) => checkedEstimate(own, await estimator(own, hints))),
        }),
      run,
    )
    return {
      ...estimate,
      needsModel: estimate.needsModel ?? false,
      notes: withoutRepeats(correction.notes),
      rows: motionRows(request.scan, correction, recipe.matrix),
    }
  })
}

/** Poses go into the forward model, unless the estimate says otherwise. */
export function checkedEstimate(scan: Scan, given: GivenMotion): Estimate {
  const hasFindings = typeof given === 'object' && given !== null && 'motion' in given
  const found: Extract<GivenMotion, { motion: unknown }> = hasFindings ? given : { motion: given }
  const motion = checkedMotion(scan, found.motion)
  const { method = 'poses', needsModel = !motion.states.every(isAtRest), notes = [] } = found
  if (!CORRECTIONS.includes(method) || !Array.isArray(notes))
    throw new InputError(
      `An estimate needs a method from ${CORRECTIONS.join(', ')}, and a list as its notes.`,
      'Leave both out, or give the motion alone.',
    )
  // What a table of these poses would be warned of, such as motion out of a slice's plane.
  const warnings = found.method
    ? []
    : motionOfTable(scan, poseTableOf(scan, motion)).notes.filter(({ level }) => level !== 'note')
  return { ...found, method, motion, needsModel, notes: [...notes, ...warnings] }
}
