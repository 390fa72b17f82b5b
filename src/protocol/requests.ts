// What the window may ask. Each is a POST of JSON to /api/<name>; answers.ts has the replies.
import * as z from 'zod'
import { turnSchema } from '../export/view.ts'
import { anyRecipeSchema } from '../pipeline/recipe.ts'
import { EXPORT_REQUESTS } from './export.ts'
import { SESSION_REQUESTS } from './session.ts'
import {
  layoutSchema,
  pathSchema,
  planeIndexSchema,
  poseSourceSchema,
  referenceSchema,
  traceSourceSchema,
  workSchema,
} from './work.ts'

const path = pathSchema
const job = z.object({ path, recipe: anyRecipeSchema })
const count = z.int().nonnegative()
/** `setup` names a scan with its recipe and correction, which the back end holds for a while. */
const view = z.object({ setup: z.string(), index: planeIndexSchema })
const experiment = z.object({ name: z.string(), settings: z.record(z.string(), z.unknown()) })

export const REQUESTS = {
  ...EXPORT_REQUESTS,
  ...SESSION_REQUESTS,

  start: z.object({}),
  formats: z.object({}),
  /** Without a path, the folder to start in, which is `beside` that file if it is the user's own. */
  browse: z.object({ path: path.optional(), beside: path.optional() }),
  sort: z.object({ paths: z.array(path).min(1) }),

  correct: job,
  reconstruct: job,
  command: job,
  saveRecipe: job,
  loadRecipe: z.object({ path }),
  trace: job.extend({ source: traceSourceSchema }),
  poses: z.object({ source: poseSourceSchema }),
  reference: job.extend({ source: referenceSchema, turn: turnSchema.optional() }),
  changed: z.object({ setup: z.string() }),

  kspace: job.extend({ index: planeIndexSchema }),
  coils: view,
  trajectory: view,
  preview: view.extend({
    taken: count,
    part: z.enum(['magnitude', 'phase']),
    coil: count.optional(),
    withUncorrected: z.boolean(),
  }),

  experiments: z.object({}),
  simulate: experiment,
  study: experiment,

  library: z.object({}),
  recall: z.object({ path }),
  saveWork: z.object({ path, work: workSchema }),
  describe: z.object({
    path,
    notes: z.string().max(100_000).optional(),
    summary: z.string().max(500).optional(),
    /** Base64 of `LibraryEntry.thumbnail`. */
    thumbnail: z.base64().max(100_000).optional(),
  }),
  forget: z.object({ path }),
  findMoved: z.object({ path }),
  saveLayout: layoutSchema,
}

export type CallName = keyof typeof REQUESTS
export type RequestOf<Name extends CallName> = z.output<(typeof REQUESTS)[Name]>
