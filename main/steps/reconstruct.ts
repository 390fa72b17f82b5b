import { parseRecipe, type RecipeInput } from '../../src/pipeline/recipe.ts'
import type { MapArray } from '../../src/recon/job.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { warning } from '../../src/scan/notes.ts'
import type { Scan } from '../../src/scan/scan.ts'
import { settledKey } from '../settled.ts'
import type { Workbench } from '../workbench.ts'
import { embedMotion } from './embed-motion.ts'
import { checkedEstimate, type GivenMotion } from './estimate.ts'
import { complexOf, sizesOf, type Numbers } from './numbers.ts'
import { resultOf, type Result } from './result.ts'
import type { RunOptions } from './run-options.ts'
import { withWorkbench } from './run.ts'
import { handOut, requestFor, sourceOfFile } from './source.ts'

export interface ReconstructOptions extends Omit<RecipeInput, 'motion' | 'maps'> {
  /** A word of `--motion`; or a `Motion` or an estimate, which replaces the recipe's trace and poses. */
  motion?: RecipeInput['motion'] | GivenMotion
  /** A file, or complex sensitivities as [coil, z or slice, y, x]. */
  maps?: string | { values: Numbers; shape: readonly number[] }
  /** Asks for the coil maps as well as the image. */
  wantsMaps?: boolean
}

/** Reconstructs a scan, or the one that a path names. The other options are the flags of `recon`. */
export function reconstruct(
  scan: Scan | string,
  options: ReconstructOptions = {},
  run: RunOptions = {},
): Promise<Result> {
  return withWorkbench(run, async (workbench) => {
    if (typeof scan !== 'string') return fromValues(scan, options, workbench, run)
    const { wantsMaps, ...rest } = options
    if (!isValues(rest.motion) && !isValues(rest.maps))
      return resultOf(await workbench.reconstruct(scan, parseRecipe(rest), { ...run, wantsMaps }))
    const source = await sourceOfFile(scan, recipeIn(options), workbench)
    return fromValues(handOut(source), options, workbench, run)
  })
}

async function fromValues(
  given: Scan,
  options: ReconstructOptions,
  workbench: Workbench,
  run: RunOptions,
): Promise<Result> {
  const { motion, maps, wantsMaps } = options
  const { request, ...origin } = await requestFor(given, recipeIn(options), workbench)
  const { scan } = request
  const ownMaps = isValues(maps) ? checkedMaps(maps) : undefined
  const estimate = isValues(motion) ? checkedEstimate(scan, motion) : undefined
  const embedded = estimate && embedMotion(scan, request.recipe, estimate)
  const recipe = embedded?.recipe ?? request.recipe
  const estimator = estimate && (() => estimate)
  const made = await workbench.process(
    { ...request, recipe, maps: ownMaps ?? request.maps, estimator, wantsMaps },
    run,
  )
  const usesOwnMaps = made.plan.coils.maps === 'given'
  if (ownMaps && !usesOwnMaps)
    made.notes.push(
      warning('idle-flags', `The maps had no effect: ${made.plan.solver.method} uses none.`, {
        values: { flags: '--maps' },
      }),
    )
  const settled = embedded ? { ...made.settled, motion: embedded.record } : made.settled
  const record = embedded && { ...settled, for: settledKey(origin.sourceFingerprint, recipe) }
  return resultOf(
    { ...made, ...origin, scan, settled, recipe: record ? { ...recipe, settled: record } : recipe },
    usesOwnMaps ? ownMaps : undefined,
  )
}

function isValues<Option>(option: Option): option is Exclude<Option, string | undefined> {
  return option !== undefined && typeof option !== 'string'
}

/** Values also cancel what the scan's own recipe says under that key. */
function recipeIn({ motion, maps, wantsMaps: _, ...recipe }: ReconstructOptions): RecipeInput {
  return {
    ...recipe,
    ...(motion !== undefined && { motion: typeof motion === 'string' ? motion : 'none' }),
    ...(maps !== undefined && { maps: typeof maps === 'string' ? maps : undefined }),
  }
}

function checkedMaps(maps: Exclude<ReconstructOptions['maps'], string | undefined>): MapArray {
  if (!maps?.shape)
    throw new InputError(
      'The maps have no shape.',
      'Give { values, shape }, with the coil axis first, then z or the slice, y and x.',
    )
  const shape = sizesOf("The maps' shape", maps.shape)
  return { shape, values: complexOf("The maps' values", maps.values, shape) }
}
