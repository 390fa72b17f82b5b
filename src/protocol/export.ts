// The calls behind the export dialog.
import * as z from 'zod'
import type { Box } from '../export/figure/drawing.ts'
import { layoutSchema } from '../export/layout/layout.ts'
import { movieSchema } from '../export/movie/settings.ts'
import { BATCH_FORMATS } from '../export/report/formats.ts'
import type { ScanSummary } from '../export/report/summary.ts'
import { CUTS, shownSchema, turnSchema } from '../export/view.ts'
import { regionSchema } from '../measure/regions.ts'
import { anyRecipeSchema } from '../pipeline/recipe.ts'
import type { Note } from '../scan/notes.ts'
import { pathSchema } from './work.ts'

/** `trace` and `poses` are the files that the recipe's came from, which no export may replace. */
const scan = z.object({
  path: pathSchema,
  recipe: anyRecipeSchema,
  trace: pathSchema.optional(),
  poses: pathSchema.optional(),
})
const written = scan.extend({ output: pathSchema })
export const referenceChoiceSchema = z.object({
  source: z.union([pathSchema, anyRecipeSchema]),
  fitScale: z.boolean(),
  turn: turnSchema.optional(),
})
const figureScan = scan.extend({
  reference: referenceChoiceSchema.optional(),
  results: z.record(z.string(), anyRecipeSchema).optional(),
  regions: z.array(regionSchema).optional(),
})
/** `others` are the scans after the first. */
const figure = figureScan.extend({ layout: layoutSchema, others: z.array(figureScan).optional() })
const layoutName = z.string().trim().min(1).max(100)

export const EXPORT_REQUESTS = {
  exportImage: written.extend({
    slice: z.int().nonnegative(),
    shown: shownSchema.optional(),
    patient: z.object({ name: z.string().max(64), id: z.string().max(64) }).optional(),
  }),
  previewFigure: figure,
  exportFigure: figure.extend({ output: pathSchema }),
  exportMovie: written.extend({ settings: movieSchema }),
  exportField: written,
  exportPoses: written,
  exportRaw: written,
  exportErrors: written.extend({
    reference: referenceChoiceSchema,
    regions: z.array(regionSchema),
    /** Without it, the errors are those of the whole volume. */
    only: z.object({ plane: z.enum(CUTS), slice: z.int().nonnegative() }).optional(),
  }),
  methods: scan,
  batch: z.object({
    folder: pathSchema,
    output: pathSchema,
    recipe: anyRecipeSchema,
    formats: z.array(z.enum(BATCH_FORMATS)).min(1),
    /** Writes a Slurm job in place of doing the work. */
    slurm: z.boolean(),
  }),
  figureLayouts: z.object({}),
  /** Without a layout, it deletes the one of that name. */
  saveFigureLayout: z.object({ name: layoutName, layout: layoutSchema.optional() }),
  loadFigureLayout: z.object({ path: pathSchema }),
}

export interface FigurePreview {
  svg: string
  widthMm: number
  heightMm: number
  /** Of each panel in reading order, as shares of the figure's width and height. */
  boxes: Box[]
}

export interface SavedLayout {
  name: string
  layout: z.output<typeof layoutSchema>
}

export interface ExportAnswers {
  exportImage: Note[]
  previewFigure: FigurePreview
  exportFigure: Note[]
  exportMovie: Note[]
  exportField: Note[]
  exportPoses: Note[]
  exportRaw: Note[]
  exportErrors: Note[]
  methods: string
  /** `written` is the report, or the Slurm job. */
  batch: { written: string; scans: Pick<ScanSummary, 'scan' | 'status' | 'problem'>[] }
  figureLayouts: SavedLayout[]
  saveFigureLayout: SavedLayout[]
  loadFigureLayout: SavedLayout['layout']
}

/** The calls that run on a worker. */
export type ExportCall = Exclude<keyof ExportAnswers, 'figureLayouts' | 'saveFigureLayout'>
