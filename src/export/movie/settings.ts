import * as z from 'zod'
import { FIELD_STYLES } from '../field/overlay.ts'
import { shownSchema, viewSchema } from '../view.ts'

const about = (help: string, value?: string): Record<string, unknown> => ({
  group: 'Movie',
  help,
  value,
})

export const movieSchema = z.object({
  frames: z.int().min(1).max(10_000).default(100).meta(about('How many frames there are.', 'N')),
  fps: z.int().min(1).max(60).default(20).meta(about('Frames for each second.', 'N')),
  pixels: z
    .int()
    .min(320)
    .max(3840)
    .optional()
    .meta(about("The frame's width: 800 for a GIF and 1,280 otherwise, unless set.", 'N')),
  slice: z
    .int()
    .nonnegative()
    .optional()
    .meta(about('The slice to show, counted from 0. The middle one, unless set.', 'N')),
  echo: z.int().nonnegative().default(0).meta(about('The echo to show, counted from 0.', 'N')),
  frame: z
    .int()
    .nonnegative()
    .optional()
    .meta(about('The frame of the image to show, counted from 0.', 'N')),
  ...viewSchema.shape,
  window: shownSchema.shape.window,
  overlay: z
    .enum(FIELD_STYLES)
    .optional()
    .meta(
      about("Lays a warp's displacement field over the corrected image, as it is at each moment."),
    ),
  imageOnly: z
    .boolean()
    .default(false)
    .meta(about('Shows the forming image alone, without k-space, plot or labels.')),
})

export type MovieSettings = z.output<typeof movieSchema>
