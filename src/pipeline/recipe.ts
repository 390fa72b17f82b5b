// Every choice on the way from a file to an image. Each key is the flag of the same name.
import * as z from 'zod'
import { fileName } from '../scan/files.ts'
import { InputError } from '../scan/input-error.ts'
import { GRIDDING_FIELDS } from './fields/gridding.ts'
import { MOTION_FIELDS } from './fields/motion.ts'
import { NO_POSES, POSE_FIELDS } from './fields/poses.ts'
import { READING_FIELDS } from './fields/reading.ts'
import { RECONSTRUCTION_FIELDS } from './fields/reconstruction.ts'
import { settledSchema } from './fields/settled.ts'

export const RECIPE_VERSION = 2

export const recipeSchema = z.strictObject({
  version: z.literal(RECIPE_VERSION).default(RECIPE_VERSION),
  ...MOTION_FIELDS,
  ...POSE_FIELDS,
  ...RECONSTRUCTION_FIELDS,
  ...GRIDDING_FIELDS,
  ...READING_FIELDS,
  settled: settledSchema.optional(),
})

export type Recipe = z.output<typeof recipeSchema>
/** A recipe in which anything may be left out. */
export type RecipeInput = Omit<z.input<typeof recipeSchema>, 'version'> & { version?: 1 | 2 }

/** Takes a recipe of any released version. */
export const anyRecipeSchema = z.preprocess((value: RecipeInput) => upgraded(value), recipeSchema)

/** The keys that may name a file. */
export const FILE_KEYS = ['static', 'traj', 'weights', 'calibration', 'maps', 'order'] as const

/** Validates a recipe and fills in its defaults. `name` says in an error where it came from. */
export function parseRecipe(value: unknown = {}, name = 'The recipe'): Recipe {
  const parsed = anyRecipeSchema.safeParse(value)
  if (parsed.success) return parsed.data
  const version = z.object({ version: z.number() }).safeParse(value).data?.version ?? 0
  if (version > RECIPE_VERSION)
    throw new InputError(
      `${name} comes from a newer Stillscan (recipe version ${version}).`,
      'Update Stillscan.',
    )
  const [{ path, message }] = parsed.error.issues
  throw new InputError(
    `${name} is not valid${path.length > 0 ? ` at "${path.join('.')}"` : ''}. ${message}.`,
    'Correct it, or save it again from Stillscan.',
  )
}

function upgraded(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value
  const recipe: Record<string, unknown> = { ...value }
  if (recipe.version === 1) {
    recipe.version = RECIPE_VERSION
    // Version 1 could only move the samples, and the coils with them.
    if (recipe.method === 'sense' && ['shift', 'rigid', 'auto'].includes(String(recipe.motion)))
      recipe.coilMount ??= 'moving'
    // Nor did it look beyond a trace or a spiral's centre.
    if (['mask', 'shift', 'auto'].includes(String(recipe.motion))) recipe.search ??= false
  }
  if (asksForMask(recipe)) recipe.motion ??= 'mask'
  return recipe
}

function asksForMask({ maskIntervals, preset }: Record<string, unknown>): boolean {
  return (maskIntervals ?? preset) !== undefined
}

/** The recipe with changes laid over it, and with what they imply. */
export function laidOver(base: RecipeInput, changes: Record<string, unknown>): Recipe {
  return parseRecipe({
    ...base,
    ...((changes.duration ?? changes.tr) !== undefined && { duration: undefined, tr: undefined }),
    ...(base.motion === 'none' && asksForMask(changes) && { motion: 'mask' }),
    ...changes,
  })
}

/** The same reconstruction with nothing done about motion. */
export function uncorrectedRecipe(recipe: Recipe): Recipe {
  const dropped: Partial<Recipe> = {
    trace: undefined,
    traceOffset: undefined,
    traceGain: undefined,
    traceGainUnit: undefined,
    motionAxis: undefined,
    preset: undefined,
    maskThreshold: undefined,
    maskMargin: undefined,
    maskSmooth: undefined,
    maskIntervals: undefined,
    dropShots: undefined,
    removeCentre: undefined,
    removePeriphery: undefined,
    referenceShot: undefined,
    states: undefined,
    fill: undefined,
    coilMount: undefined,
    settled: undefined,
  }
  return {
    ...recipe,
    ...dropped,
    ...NO_POSES,
    motion: 'none',
    registration: 'default',
    search: true,
  }
}

/** The recipe without what is applied only after the motion has been found. */
export function searchedRecipe(recipe: Recipe): Recipe {
  const later: Partial<Recipe> = {
    dropShots: undefined,
    removeCentre: undefined,
    removePeriphery: undefined,
    fill: undefined,
    iterations: undefined,
    lambda: undefined,
    dixon: undefined,
  }
  return { ...recipe, ...later, combine: 'rss' }
}

/** The recipe without folder names. A file that it names is then looked for beside the scan. */
export function portableRecipe(recipe: Recipe): Recipe {
  const portable = { ...recipe }
  for (const key of FILE_KEYS) {
    const value = recipe[key]
    if (value !== undefined && /^([a-z]:)?[\\/]/i.test(value)) portable[key] = fileName(value)
  }
  return portable
}
