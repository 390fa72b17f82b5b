// What a figure says of each of its scans, so that it can be drawn again from its own file.
import * as z from 'zod'
import type { Provenance } from '../../src/export/provenance.ts'
import { turnSchema } from '../../src/export/view.ts'
import { regionSchema, type Region } from '../../src/measure/regions.ts'
import { anyRecipeSchema, portableRecipe, type Recipe } from '../../src/pipeline/recipe.ts'
import { fileName } from '../../src/scan/files.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { provenanceOf, type Origin } from './provenance.ts'
import { readProvenance } from './read-recipe.ts'
import type { ReferenceChoice } from './reference.ts'

export interface FigureScan {
  path: string
  recipe: Recipe
  reference?: ReferenceChoice
  /** Other recipes, by the names that the panels use. */
  results?: Record<string, Recipe>
  /** In place of the layout's. */
  regions?: Region[]
}

const scanSchema = z.object({
  source: z.object({ name: z.string(), fingerprint: z.string() }),
  recipe: anyRecipeSchema,
  reference: z.string().optional(),
  /** How the reference was used. It has a recipe if it is another result of the same scan. */
  referenceUse: z
    .object({
      fitScale: z.boolean().optional(),
      turn: turnSchema.optional(),
      recipe: anyRecipeSchema.optional(),
    })
    .optional(),
  results: z.record(z.string(), anyRecipeSchema).optional(),
  regions: z.array(regionSchema).optional(),
})

export type RecordedScan = z.output<typeof scanSchema>
export type ScanRecord = Provenance & Omit<RecordedScan, 'source' | 'recipe'>

export function recordOf(
  { reference: choice, results = {}, regions }: FigureScan,
  origin: Origin,
  reference?: string,
): ScanRecord {
  const named = Object.entries(results).map(([name, recipe]) => [name, portableRecipe(recipe)])
  const { source, fitScale, turn } = choice ?? {}
  const recipe = typeof source === 'object' ? portableRecipe(source) : undefined
  const use = { fitScale: fitScale || undefined, turn, recipe }
  const record = provenanceOf(origin)
  // Parsing puts the keys in one order, so that equal figures are equal files.
  return {
    stillscan: record.stillscan,
    ...scanSchema.parse({
      ...record,
      reference,
      referenceUse: Object.values(use).some(Boolean) ? use : undefined,
      results: named.length > 0 ? Object.fromEntries(named) : undefined,
      regions,
    }),
  }
}

/** Undefined for a file that is no figure of scans. */
export function readFigureRecord(
  path: string,
): { layout: unknown; scans: RecordedScan[] } | undefined {
  const record = readProvenance(path)
  if (!record?.layout || !record.source) return undefined
  const { data: scans } = z.array(scanSchema).safeParse([record, ...(record.others ?? [])])
  if (scans) return { layout: record.layout, scans }
  throw new InputError(
    `${fileName(path)} comes from a newer Stillscan, or its record is damaged.`,
    'Update Stillscan, or export the figure again.',
  )
}
