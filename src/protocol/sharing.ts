// The parts of a scan's work that a scan session holds in common.
import * as z from 'zod'
import { turnSchema } from '../export/view.ts'
import { regionSchema } from '../measure/regions.ts'
import { recipeSchema, type Recipe } from '../pipeline/recipe.ts'
import { pathSchema, type Work } from './work.ts'

export const sharedSchema = recipeSchema.pick({ duration: true, tr: true, fov: true }).extend({
  reference: pathSchema.optional(),
  referenceFit: z.boolean().optional(),
  referenceTurn: turnSchema.optional(),
  regions: z.array(regionSchema).optional(),
})
export type Shared = z.output<typeof sharedSchema>

export const PARTS = ['timing', 'fov', 'reference', 'regions'] as const
export type Part = (typeof PARTS)[number]

const KEYS: Record<Part, (keyof Shared)[]> = {
  timing: ['duration', 'tr'],
  fov: ['fov'],
  reference: ['reference', 'referenceFit', 'referenceTurn'],
  regions: ['regions'],
}

export function partsBut(own: readonly Part[]): Part[] {
  return PARTS.filter((part) => !own.includes(part))
}

/** With a key for each value of those parts, even one that is not set. */
export function valuesIn(values: Shared, parts: readonly Part[]): Shared {
  return Object.fromEntries(parts.flatMap((part) => KEYS[part].map((key) => [key, values[key]])))
}

export function isSet(values: Shared, part: Part): boolean {
  return KEYS[part].some((key) => values[key] !== undefined)
}

export function sharedOf({ recipe, reference, regions, ...work }: Work): Shared {
  const path = typeof reference === 'string' ? reference : undefined
  return {
    duration: recipe.duration,
    tr: recipe.tr,
    fov: recipe.fov,
    ...(path && {
      reference: path,
      referenceFit: work.referenceFit,
      referenceTurn: work.referenceTurn,
    }),
    regions: regions.length > 0 ? regions : undefined,
  }
}

export function withShared(work: Work, values: Shared, parts: readonly Part[]): Work {
  const merged = { ...sharedOf(work), ...valuesIn(values, parts) }
  const { duration, tr, fov, regions = [], ...rest } = merged
  return {
    ...work,
    // Work of the first release kept a pinned recipe in the place of the reference.
    ...(typeof work.reference === 'object' && { reference: undefined, pinned: work.reference }),
    ...rest,
    regions,
    recipe: { ...work.recipe, duration, tr, fov },
  }
}

/** A recipe that says nothing of the timing or the field of view must not take them from a whole session. */
export function withFactsOf({ duration, tr, fov }: Recipe, recipe: Recipe): Recipe {
  const timing = (recipe.duration ?? recipe.tr) === undefined && { duration, tr }
  return { ...recipe, ...timing, fov: recipe.fov ?? fov }
}

/** A kept recipe, with the facts and the matrix that the scan has now. */
export function inFrameOf({ duration, tr, fov, matrix }: Recipe, kept: Recipe): Recipe {
  return { ...kept, duration, tr, fov, matrix }
}
