import * as z from 'zod'
import { FILLS } from '../recon/options.ts'
import { CORRECTIONS, SIGNAL_SOURCES } from './estimate.ts'

const triple = z.tuple([z.number(), z.number(), z.number()])

const knotCount = z.int().min(1)
const spacing = z.number().positive()
const fieldSchema = z
  .object({
    shape: z.tuple([knotCount, knotCount, knotCount]),
    spacingMm: z.tuple([spacing, spacing, spacing]),
    knotsMm: z.array(z.number()),
  })
  .refine(
    ({ shape: [x, y, depth], knotsMm }) => knotsMm.length === 3 * x * y * depth,
    'A field needs three values for each knot',
  )

export const motionRecordSchema = z.object({
  method: z.enum(CORRECTIONS),
  needsModel: z.boolean().optional(),
  fill: z.enum(FILLS).optional(),
  alignment: z
    .object({ offsetS: z.number(), gain: z.number(), axis: z.literal([0, 1, 2]) })
    .optional(),
  focused: z.object({ offset: z.boolean(), gain: z.boolean() }).optional(),
  path: z.object({ direction: triple, knotsMm: z.array(z.number()).min(4) }).optional(),
  /** Of a gate, whose states follow from it. */
  breathing: z
    .object({ signal: z.array(z.number()), signalSource: z.enum(SIGNAL_SOURCES) })
    .optional(),
  signalSource: z.enum(SIGNAL_SOURCES).optional(),
  navigatorRadius: z.number().optional(),
  evidence: z
    .object({
      verdict: z.enum(['moved', 'still', 'unmended']),
      confidence: z.enum(['high', 'moderate', 'low']),
      measure: z.enum(['misfit', 'blur']),
      fall: z.number(),
      chance: z.number(),
      score: z.number(),
      summary: z.string(),
    })
    .optional(),
  /** Absent where the path, or the trace and its alignment, give it. A run is a count of profiles, their state and their weight. */
  motion: z
    .object({
      runs: z.array(triple),
      states: z.array(
        z.object({
          turnsRad: triple,
          shiftMm: triple,
          phaseRad: z.number(),
          breath: z.number().optional(),
        }),
      ),
      fields: z.array(fieldSchema).optional(),
    })
    .optional(),
})

export type MotionRecord = z.output<typeof motionRecordSchema>
