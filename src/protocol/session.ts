// A scan session: the scans of one folder, what they share, and the calls about them.
import * as z from 'zod'
import { MEASURE_NAMES } from '../export/measure-table.ts'
import type { Table } from '../export/table.ts'
import { CUTS } from '../export/view.ts'
import { regionSchema } from '../measure/regions.ts'
import { anyRecipeSchema } from '../pipeline/recipe.ts'
import type { Note } from '../scan/notes.ts'
import { referenceChoiceSchema } from './export.ts'
import { PARTS, sharedSchema } from './sharing.ts'
import { keptSchema, pathSchema, planeIndexSchema, type Work } from './work.ts'

const regionName = z.string().max(200).optional()
const tableSchema = z.object({
  noise: regionName,
  contrast: regionName,
  /** Those on show and in LaTeX. A CSV has all. */
  measures: z
    .array(z.enum(MEASURE_NAMES))
    .default(['nrmse', 'ssim', 'mean', 'sd', 'area_mm2', 'snr', 'cnr']),
  extent: z.enum(['slice', 'volume']).default('slice'),
})

export const settingsSchema = z.object({
  shared: sharedSchema.default({}),
  order: z.enum(['name', 'motion']).default('name'),
  table: tableSchema.prefault({}),
})

const scoreSchema = z.object({
  /** Stands for all that the search was told, so that a change of timing asks for another. */
  basis: z.string(),
  fingerprint: z.string(),
  /** Absent where the scan cannot show its motion. */
  px: z.number().optional(),
  verdict: z.enum(['moved', 'still', 'unmended']).optional(),
  summary: z.string().optional(),
})

export const memberSchema = z.object({
  /** What it does not share. */
  own: z.array(z.enum(PARTS)).default([]),
  /** Its own values of the parts that it has gone on to share. */
  setAside: sharedSchema.default({}),
  /** The file beside it that has its name or number. */
  trace: pathSchema.optional(),
  isLeftOut: z.boolean().default(false),
  score: scoreSchema.optional(),
})

export type Settings = z.output<typeof settingsSchema>
export type Member = z.output<typeof memberSchema>
export type Score = z.output<typeof scoreSchema>

export interface SessionScan extends Omit<Member, 'setAside'> {
  path: string
  name: string
  /** With what it shares. */
  work: Work
}

export interface ScanSession extends Settings {
  folder: string
  /** In the order in which they joined, by which a figure's panels count them. */
  scans: SessionScan[]
}

export interface Thumbnail {
  /** A square of grey levels. */
  levels: Uint8Array
  summary: string
  warnings: Note[]
}

const job = z.object({ path: pathSchema, recipe: anyRecipeSchema })
const measured = z.object({
  scans: z
    .array(
      z.object({
        path: pathSchema,
        methods: z.array(keptSchema).min(1),
        reference: referenceChoiceSchema.optional(),
        regions: z.array(regionSchema),
        /** The files of its trace and poses, which the table must not replace. */
        tables: z.array(pathSchema).optional(),
      }),
    )
    .min(1),
  table: tableSchema,
  /** `slice` counts through the plane, and matters only where the table is of one slice. */
  index: planeIndexSchema.extend({ plane: z.enum(CUTS) }),
})

/** `path` is that of any scan of the session. */
export const SESSION_REQUESTS = {
  openSession: z.object({
    scans: z.array(z.object({ path: pathSchema, trace: pathSchema.optional() })).min(1),
    /** Its choices are laid over every scan's recipe. */
    recipe: anyRecipeSchema.optional(),
  }),
  session: z.object({ path: pathSchema }),
  changeSession: z.object({
    path: pathSchema,
    settings: settingsSchema.optional(),
    own: z.array(z.enum(PARTS)).optional(),
    isLeftOut: z.boolean().optional(),
  }),
  thumbnail: job,
  score: job.extend({ basis: z.string() }),
  measures: measured,
  exportMeasures: measured.extend({ output: pathSchema }),
}

export interface SessionAnswers {
  /** The path of the scan to show: the one that was last open. */
  openSession: string
  session: ScanSession | undefined
  changeSession: unknown
  thumbnail: Thumbnail
  score: Score
  measures: { table: Table; notes: Note[] }
  exportMeasures: Note[]
}
