import * as z from 'zod'
import { MOTIONS, REGISTRATIONS } from '../../motion/options.ts'
import { FILLS } from '../../recon/options.ts'
import { about } from '../settings.ts'
import { index, orAuto, positive } from './values.ts'

const [motion, trace, mask] = ['Motion', 'Trace', 'Mask'].map(about)
const share = z.number().min(0).max(1)
const interval = z
  .tuple([z.number(), z.number()])
  .refine(([start, end]) => start < end, 'An interval must end after it starts')

const traceSchema = z
  .object({
    name: z.string(),
    unit: z.enum(['mm', 'cm']),
    timesS: z.array(z.number()).min(2),
    values: z.array(z.number()),
    isBelt: z.boolean().optional(),
    scanStartS: z.number().optional(),
    scanEndS: z.number().optional(),
  })
  .refine(
    ({ timesS, values }) =>
      timesS.length === values.length &&
      timesS.every((time, i) => i === 0 || time >= timesS[i - 1]),
    'A trace needs one value for each time, and rising times',
  )

export const MOTION_FIELDS = {
  trace: traceSchema.optional(),

  motion: z
    .enum(MOTIONS)
    .default('none')
    .meta(
      motion(
        'Mask the moved profiles, undo the shift that the trace gives, register the shots of a spiral, undo a warp of the organs, make a frame of each state of breathing, or let the data decide.',
      ),
    ),
  states: z
    .int()
    .min(2)
    .max(255)
    .optional()
    .meta(motion('How many states of breathing the gate makes a frame of: 4 unless set.', 'N')),
  fill: z
    .enum(FILLS)
    .optional()
    .meta(
      motion(
        'What replaces masked or unacquired profiles. Zero, unless the automatic correction picks another.',
      ),
    ),
  search: z
    .boolean()
    .default(true)
    .meta(motion("Seeks motion in the data, beyond what a trace or a spiral's centre shows.")),
  registration: z
    .enum(REGISTRATIONS)
    .default('default')
    .meta(
      motion(
        "How spiral shots are registered: Stillscan's own fit, or one of the two published methods.",
      ),
    ),
  referenceShot: index
    .optional()
    .meta(motion('The shot whose pose the image takes. Shot 0, unless it is a bad one.', 'N')),
  static: z
    .string()
    .optional()
    .meta(motion('A still scan to register to, or to take coil weights from.', 'FILE')),

  traceOffset: orAuto
    .optional()
    .meta(
      trace(
        "The trace's time at the first profile, or auto to find it from the sharpness of the image.",
        'S|auto',
      ),
    ),
  traceGain: orAuto
    .optional()
    .meta(
      trace(
        'Millimetres for each unit of the trace, sign included, or auto to find it from the sharpness of the image.',
        'G|auto',
      ),
    ),
  traceGainUnit: z
    .enum(['mm', 'px'])
    .optional()
    .meta(trace('Whether a given gain is in mm, the default, or in acquired pixels.')),
  motionAxis: z
    .enum(['x', 'y', 'z'])
    .optional()
    .meta(
      trace('The direction that the trace measures: z in a volume and y in a slice, unless set.'),
    ),

  preset: z
    .enum(['thesis'])
    .optional()
    .meta(
      mask(
        'The values of Ranjbar (2016): a trace in cm, a margin of 1 s and smoothing over 1,500 profiles.',
      ),
    ),
  maskThreshold: positive
    .optional()
    .meta(mask('Profiles taken further than this from the resting position are dropped.', 'MM')),
  maskMargin: z
    .number()
    .nonnegative()
    .optional()
    .meta(mask('Also drops this much time before and after each movement.', 'S')),
  maskSmooth: index
    .optional()
    .meta(
      mask('Softens the edges of λ(t) by a moving average over this many profiles.', 'PROFILES'),
    ),
  maskIntervals: z
    .array(interval)
    .optional()
    .meta(
      mask(
        'Drops these stretches, in seconds from the first profile, in place of those that the trace gives.',
        'START:END,…',
      ),
    ),
  dropShots: z
    .array(index)
    .optional()
    .meta(
      mask(
        'Drops these shots, numbered from 0 in the order taken, after any correction. The coils fill the lines of a Cartesian scan.',
        'N,…',
      ),
    ),
  removeCentre: share
    .optional()
    .meta(
      mask(
        'An experiment: drops this share of the profiles, from the centre of k-space outwards.',
        'SHARE',
      ),
    ),
  removePeriphery: share
    .optional()
    .meta(
      mask(
        'An experiment: drops this share of the profiles, from the edge of k-space inwards.',
        'SHARE',
      ),
    ),
}
