// What the library keeps for the user: the work on each scan, and the window's layout.
import * as z from 'zod'
import { regionSchema } from '../measure/regions.ts'
import { anyRecipeSchema } from '../pipeline/recipe.ts'
import { POSE_FORMATS } from '../scan/pose-table.ts'

export const pathSchema = z.string().min(1).max(4096)
const count = z.int().nonnegative()

export const planeIndexSchema = z.object({ frame: count, echo: count, slice: count })

/** Where the recipe's trace came from, so that it can be read again in another way. */
export const traceSourceSchema = z.object({
  path: pathSchema,
  traceColumn: z.string().optional(),
  traceDt: z.number().positive().optional(),
  traceUnit: z.enum(['mm', 'cm']).optional(),
})

/** The same for its poses. */
export const poseSourceSchema = z.object({
  path: pathSchema,
  posesFormat: z.enum(POSE_FORMATS).optional(),
})

/** The file of an image or of a still scan, or the recipe of a pinned result. */
export const referenceSchema = z.union([pathSchema, anyRecipeSchema])

export const workSchema = z.object({
  recipe: anyRecipeSchema,
  traceSource: traceSourceSchema.optional(),
  poseSource: poseSourceSchema.optional(),
  regions: z.array(regionSchema).default([]),
  reference: referenceSchema.optional(),
  index: planeIndexSchema.optional(),
})

export const layoutSchema = z.object({
  theme: z.enum(['light', 'dark']).optional(),
  library: z.boolean().default(false),
  inspector: z.enum(['recipe', 'measure', 'details']).optional(),
  showKspace: z.boolean().default(true),
  showReference: z.boolean().default(false),
  showDifference: z.boolean().default(false),
  timelinePx: z.number().optional(),
})

export type TraceSource = z.infer<typeof traceSourceSchema>
export type PoseSource = z.infer<typeof poseSourceSchema>
export type Work = z.infer<typeof workSchema>
export type Layout = z.infer<typeof layoutSchema>

export interface LibraryEntry {
  path: string
  kind: 'scan' | 'trace'
  name: string
  /** The folder, which stands for the scan session. */
  folder: string
  summary: string
  notes: string
  /** A square of grey levels for a scan, and a row of heights for a trace. */
  thumbnail?: Uint8Array
  /** In ms since 1970. Absent if it has only been listed. */
  openedAt?: number
  isMissing: boolean
}
