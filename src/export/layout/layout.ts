// A figure that names what it shows and holds no data, so that it applies to any scan.
import * as z from 'zod'
import { regionSchema } from '../../measure/regions.ts'
import { InputError } from '../../scan/input-error.ts'
import { COLOUR_MAPS } from '../colour-maps.ts'
import { FIELD_STYLES } from '../field/overlay.ts'
import { SIZE_NAMES } from '../figure/sizes.ts'
import { CUTS, viewSchema } from '../view.ts'

const LAYOUT_VERSION = 1
export const SOURCES = ['uncorrected', 'corrected', 'reference'] as const
export const SOURCE_TITLES = {
  uncorrected: 'Uncorrected',
  corrected: 'Corrected',
  reference: 'Reference',
}
export const MOST_COLUMNS = 12
export const MOST_ROWS = 100

const text = z.string().max(300)
const index = z.int().nonnegative()
/** Of the picture's width or height as it is shown, from its top left corner. */
const share = z.number().min(0).max(1)
const off = z.boolean().default(false)

const panel = {
  /** Without one, the panel says what it shows. An empty one leaves it bare. */
  title: text.optional(),
  span: z.int().min(1).max(MOST_COLUMNS).default(1),
  /** Among the figure's scans. Default: the first, or in the window the one on show. */
  scan: index.optional(),
  /** The name of a result that is kept with the scan, whose recipe takes the place of its own. */
  result: text.optional(),
  /** Each of these replaces the layout's. */
  echo: index.optional(),
  plane: z.enum(CUTS).optional(),
}
const source = {
  of: z.enum(SOURCES).default('corrected'),
  /** Choices that replace the recipe's, for a figure that compares methods. */
  with: z.record(z.string(), z.unknown()).optional(),
}
const picture = {
  ...panel,
  ...source,
  slice: index.optional(),
  frame: index.optional(),
  colourMap: z.enum(COLOUR_MAPS).optional(),
  colourBar: off,
  scaleBar: off,
  /** Outlines the layout's regions. */
  regions: off,
  /** Prints the NRMSE and SSIM under it, where there is a reference. */
  errors: off,
  inset: z
    .strictObject({
      x: share,
      y: share,
      size: share.positive(),
      /** The other pictures that get it too. */
      across: z.enum(['row', 'column', 'figure']).optional(),
    })
    .optional(),
  arrows: z
    .array(
      z.strictObject({
        from: z.tuple([share, share]),
        to: z.tuple([share, share]),
        label: text.optional(),
      }),
    )
    .max(20)
    .default([]),
}

export const panelSchema = z.discriminatedUnion('show', [
  z.strictObject({
    show: z.literal('image'),
    ...picture,
    /** For an image whose scale has nothing to do with the others'. */
    ownWindow: off,
    /** Lays the displacement field of a warp over it. */
    field: z.enum(FIELD_STYLES).optional(),
    /** Makes a panel of each frame, such as the states of a gate. */
    everyFrame: z.boolean().optional(),
  }),
  z.strictObject({
    show: z.literal('difference'),
    ...picture,
    /** Default: the reference if there is one, else the other of uncorrected and corrected. */
    minus: z.enum(SOURCES).optional(),
    signed: off,
  }),
  z.strictObject({ show: z.literal('kspace'), ...panel, ...source, colourBar: off }),
  z.strictObject({ show: z.literal('trace'), ...panel }),
  z.strictObject({ show: z.literal('poses'), ...panel }),
  z.strictObject({
    show: z.literal('profile'),
    ...panel,
    along: z.enum(['row', 'column']).default('row'),
    at: share.default(0.5),
    /** Default: uncorrected, corrected, and the reference if there is one. */
    lines: z
      .array(z.strictObject({ ...source, label: text.optional() }))
      .min(1)
      .max(8)
      .optional(),
  }),
  z.strictObject({
    show: z.literal('trajectory'),
    ...panel,
    ...source,
    shots: z.int().positive().optional(),
    /** Shows a small part, where the gaps between the shots can be seen. */
    detail: off,
  }),
  z.strictObject({
    show: z.literal('density'),
    ...panel,
    ...source,
    as: z.enum(['map', 'readout']).default('map'),
  }),
])

export const layoutSchema = z.strictObject({
  version: z.literal(LAYOUT_VERSION).default(LAYOUT_VERSION),
  title: text.optional(),
  size: z.enum(SIZE_NAMES).default('thesis'),
  /** Each of these replaces the size's own. */
  widthMm: z.number().min(20).max(2000).optional(),
  heightMm: z.number().min(20).max(2000).optional(),
  fontPt: z.number().min(4).max(96).optional(),
  dpi: z.number().min(20).max(2400).optional(),
  letters: z.boolean().default(true),
  ...viewSchema.shape,
  /** Counted through the plane. Default: the middle one. */
  slice: index.optional(),
  echo: index.default(0),
  frame: index.default(0),
  /** In the image's values. Default: from 0, clipping the brightest 0.2%. */
  window: z
    .tuple([z.number(), z.number()])
    .refine(([low, high]) => low < high, 'A window must end above its start')
    .optional(),
  /** Which images share a window. Default: those of one scan. */
  windows: z.enum(['scan', 'row', 'figure']).optional(),
  /** How much brighter the differences are shown than the images. Default: to fill the window. */
  gain: z.number().positive().optional(),
  regions: z.array(regionSchema).max(100).default([]),
  columnTitles: z.array(text).default([]),
  rowTitles: z.array(text).default([]),
  rows: z
    .array(z.array(panelSchema.nullable()).max(MOST_COLUMNS))
    .max(MOST_ROWS)
    .refine((rows) => rows.flat().some(Boolean), 'A figure needs at least one panel'),
})

export type Layout = z.output<typeof layoutSchema>
export type LayoutInput = z.input<typeof layoutSchema>
export type LayoutPanel = z.output<typeof panelSchema>
export type PanelOf<Show extends LayoutPanel['show']> = Extract<LayoutPanel, { show: Show }>
export type Source = Pick<PanelOf<'image'>, 'of' | 'with' | 'frame'>

/** Validates a layout and fills in its defaults. `name` says in an error where it came from. */
export function parseLayout(value: unknown, name = 'The layout'): Layout {
  const parsed = layoutSchema.safeParse(value)
  if (parsed.success) return parsed.data
  const version = z.object({ version: z.number() }).safeParse(value).data?.version ?? 0
  if (version > LAYOUT_VERSION)
    throw new InputError(
      `${name} comes from a newer Stillscan (layout version ${version}).`,
      'Update Stillscan.',
    )
  const [{ path, message }] = parsed.error.issues
  throw new InputError(
    `${name} is not valid${path.length > 0 ? ` at "${path.join('.')}"` : ''}. ${message}.`,
    'Correct it, or save it again from Stillscan.',
  )
}
