// `info --motion`: how much a scan moved, with no image made.
import type { ReadOptions } from '../../src/formats/read-options.ts'
import type { Evidence } from '../../src/motion/estimate.ts'
import { findMotion } from '../../src/pipeline/process.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { readOptionsOf } from '../../src/pipeline/prepare.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { withWorkbench } from './session.ts'

export interface MotionFacts {
  /** In pixels. Null where the scan cannot show its motion. */
  motion: number | null
  motionVerdict: Evidence['verdict'] | null
  motionSummary: string
}

export function motionFactsOf(
  path: string,
  flags: ReadOptions & { threads?: string },
): Promise<MotionFacts> {
  const recipe = parseRecipe({ ...readOptionsOf(flags), motion: 'auto' })
  return withWorkbench(
    { cache: false, threads: Number(flags.threads) || undefined },
    async (workbench, job) => {
      const { request } = await workbench.openRequest(path, recipe)
      const { correction } = await workbench.withRunner(
        (runner) => findMotion({ ...request, runner }),
        job,
      )
      const { score, evidence, method } = correction
      if (score === undefined)
        return { motion: null, motionVerdict: null, motionSummary: 'cannot show its motion' }
      const isStill = method === 'none'
      return {
        motion: Number(score.toFixed(3)),
        motionVerdict: evidence?.verdict ?? (isStill ? 'still' : 'moved'),
        motionSummary:
          evidence?.summary ?? (isStill ? 'has shots that agree' : 'moved from shot to shot'),
      }
    },
  )
}

/** For one scan of many, whose fault should not end the list. */
export function motionFactsOrProblem(
  ...given: Parameters<typeof motionFactsOf>
): Promise<MotionFacts> {
  return motionFactsOf(...given).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error
    return { motion: null, motionVerdict: null, motionSummary: error.message.split('\n')[0] }
  })
}

/** "2.27 px: moved up to 4° and 7 mm in shots 3–7" */
export function motionWords({ motion, motionSummary }: MotionFacts): string {
  return motion === null ? motionSummary : `${motion.toFixed(2)} px: ${motionSummary}`
}
