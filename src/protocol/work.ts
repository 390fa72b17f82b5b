// What the library keeps for the user: the work on each scan, and the window's layout.
import * as z from 'zod'
import { COLOUR_MAPS } from '../export/colour-maps.ts'
import { FIELD_STYLES } from '../export/field/overlay.ts'
import { layoutSchema as figureSchema } from '../export/layout/layout.ts'
import { CUTS, turnSchema } from '../export/view.ts'
import { gridSchema } from '../measure/grid.ts'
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

/** A result that is kept with its scan. */
export const keptSchema = z.object({ name: z.string().min(1).max(100), recipe: anyRecipeSchema })

const pair = z.tuple([z.number(), z.number()])

/** A line profile, in the pixels of its cut. */
const lineSchema = z.object({
  cut: z.enum(CUTS),
  from: pair,
  to: pair,
  grid: gridSchema.optional(),
})

/** How a scan's images are drawn. */
export const lookSchema = z.object({
  blend: z.enum(['side', 'wipe', 'flicker', 'checkerboard']).default('side'),
  cut: z.enum([...CUTS, 'all', 'mosaic']).default('xy'),
  scale: z.enum(['magnitude', 'log', 'phase']).default('magnitude'),
  colourMap: z.enum(COLOUR_MAPS).default('grey'),
  isSmooth: z.boolean().default(true),
  differenceGain: z.number().positive().default(4),
  /** Absent until the user sets it. */
  window: pair.readonly().optional(),
  camera: z.object({ zoom: z.number(), x: z.number(), y: z.number() }).optional(),
  turn: turnSchema.default({}),
  /** How a displacement field lies over the corrected image. */
  field: z.enum(['off', ...FIELD_STYLES]).default('off'),
})

export const workSchema = z.object({
  recipe: anyRecipeSchema,
  traceSource: traceSourceSchema.optional(),
  poseSource: poseSourceSchema.optional(),
  regions: z.array(regionSchema).default([]),
  reference: referenceSchema.optional(),
  /** Absent while it is left to Stillscan. */
  referenceFit: z.boolean().optional(),
  referenceTurn: turnSchema.optional(),
  pinned: anyRecipeSchema.optional(),
  kept: z.array(keptSchema).optional(),
  line: lineSchema.optional(),
  look: lookSchema.optional(),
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
  /** The figure that is being composed. */
  figure: figureSchema.optional().catch(undefined),
})

export type TraceSource = z.infer<typeof traceSourceSchema>
export type PoseSource = z.infer<typeof poseSourceSchema>
export type Kept = z.infer<typeof keptSchema>
export type Line = z.infer<typeof lineSchema>
export type Look = z.infer<typeof lookSchema>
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
