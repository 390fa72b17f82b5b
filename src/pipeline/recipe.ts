// Every choice on the way from a file to an image. Each key is the flag of the same name.
import * as z from 'zod'
import { AXIS_NAMES, TRAJECTORY_UNITS } from '../formats/read-options.ts'
import { EDGE_TREATMENTS } from '../recon/density/voronoi.ts'
import { DENSITY_METHODS } from '../recon/density/weights.ts'
import { COMBINATIONS, DIXON_OUTPUTS, FILLS, METHODS } from '../recon/options.ts'
import { fileName } from '../scan/files.ts'
import { InputError } from '../scan/input-error.ts'
import { about } from './settings.ts'

export const RECIPE_VERSION = 1
export const MOTIONS = ['none', 'mask', 'shift', 'rigid', 'auto'] as const

const [motion, mask, trace, image, coils, gridding, facts, reading] = [
  'Motion',
  'Mask',
  'Trace',
  'Reconstruction',
  'Coils',
  'Gridding',
  'Facts that the file lacks',
  'Reading',
].map(about)

const positive = z.number().positive()
const index = z.int().nonnegative()
const share = z.number().min(0).max(1)
const orAuto = z.union([z.number(), z.literal('auto')])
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

export const recipeSchema = z.strictObject({
  version: z.literal(RECIPE_VERSION).default(RECIPE_VERSION),
  trace: traceSchema.optional(),

  motion: z
    .enum(MOTIONS)
    .default('none')
    .meta(
      motion(
        'Mask the moved profiles, undo the shift that the trace gives, register the shots of a spiral, or let the data decide.',
      ),
    ),
  fill: z
    .enum(FILLS)
    .optional()
    .meta(
      motion(
        'What replaces masked or unacquired profiles. Zero, unless the automatic correction picks another.',
      ),
    ),
  registration: z
    .enum(['default', 'farahani', 'leung'])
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

  method: z
    .enum(METHODS)
    .optional()
    .meta(
      image(
        'FFT or gridding, least squares, total variation, or parallel imaging. Direct, unless lines were skipped.',
      ),
    ),
  iterations: z
    .int()
    .min(1)
    .max(10000)
    .optional()
    .meta(image('Steps of an iterative method or of POCS.', 'N')),
  lambda: z
    .number()
    .nonnegative()
    .optional()
    .meta(image('The weight of the regularisation, which otherwise follows the noise.', 'L')),
  matrix: z
    .array(z.int().positive())
    .min(1)
    .max(3)
    .optional()
    .meta(
      image('The output matrix. A Cartesian scan is interpolated by zero padding.', 'N|X,Y[,Z]'),
    ),
  dixon: z
    .enum(DIXON_OUTPUTS)
    .optional()
    .meta(image('Separates water from fat, from two or more echoes.')),

  combine: z
    .enum(COMBINATIONS)
    .default('rss')
    .meta(coils("How the coils' images become one. None keeps each coil's complex image.")),
  whiten: z
    .boolean()
    .default(false)
    .meta(coils("Decorrelates the coils' noise first, from the scan's noise profiles.")),
  excludeCoils: z.array(index).optional().meta(coils('Coils to leave out, counted from 0.', 'N,…')),

  offResonance: orAuto
    .optional()
    .meta(
      gridding(
        'Demodulates each readout by this frequency, or auto to find the sharpest.',
        'HZ|auto',
      ),
    ),
  dcf: z
    .enum(DENSITY_METHODS)
    .optional()
    .meta(
      gridding(
        "Density compensation: the file's weights while they fit the trajectory, else Voronoi cells.",
      ),
    ),
  edge: z
    .enum(EDGE_TREATMENTS)
    .default('extend')
    .meta(
      gridding('Extends each readout so that the Voronoi cells at the rim stay their true size.'),
    ),
  tolerance: z
    .number()
    .min(1e-7)
    .max(0.5)
    .optional()
    .meta(
      gridding(
        "The gridding error to stay within, 0.001 unless set. It picks the kernel's width, β and table.",
        'E',
      ),
    ),
  kernel: z
    .enum(['kaiser-bessel', 'triangle', 'sinc'])
    .default('kaiser-bessel')
    .meta(gridding('The shape that spreads each sample onto the grid.')),
  oversampling: z
    .number()
    .min(1)
    .max(4)
    .optional()
    .meta(gridding('How much finer the grid is than the matrix.', 'A')),
  width: z
    .number()
    .min(1)
    .max(32)
    .optional()
    .meta(gridding("The kernel's full width, in cells of the oversampled grid.", 'W')),
  beta: z
    .number()
    .min(0)
    .max(100)
    .optional()
    .meta(
      gridding(
        'The Kaiser–Bessel shape parameter, which otherwise follows Beatty et al. (2005).',
        'B',
      ),
    ),
  kernelTable: z
    .enum(['nearest', 'linear'])
    .optional()
    .meta(gridding("How the kernel's table is read between its entries.")),
  tableSize: z
    .int()
    .min(1)
    .max(2 ** 20)
    .optional()
    .meta(gridding("Entries of the kernel's table for each grid cell.", 'N')),
  deapodize: z
    .boolean()
    .default(true)
    .meta(gridding('Divides out the shading that the kernel puts on the image.')),
  fullFov: z.boolean().default(false).meta(gridding('Keeps the whole oversampled field of view.')),

  fov: z
    .array(positive)
    .min(1)
    .max(3)
    .optional()
    .meta(facts('The field of view in mm. Without one, lengths are in pixels.', 'X,Y[,Z]')),
  duration: positive
    .optional()
    .meta(facts('How long the scan took. Its profiles are then evenly spaced.', 'S')),
  tr: positive.optional().meta(facts('The time from one excitation to the next.', 'MS')),
  dwell: positive.optional().meta(facts('The time from one sample to the next.', 'US')),
  te: z.array(z.number().nonnegative()).min(1).optional().meta(facts('The echo times.', 'MS,…')),
  field: positive.optional().meta(facts('The strength of the main field.', 'T')),
  reversePrecession: z
    .boolean()
    .default(false)
    .meta(
      facts(
        'Takes the opposite sign for the frequency of fat. Use it if water and fat trade places everywhere.',
      ),
    ),

  data: z.string().optional().meta(reading('The array that holds the samples.', 'VAR')),
  traj: z
    .string()
    .optional()
    .meta(
      reading(
        'The array or file that holds the trajectory, or radial, golden-angle or halton.',
        'VAR|FILE',
      ),
    ),
  weights: z
    .string()
    .optional()
    .meta(reading('The array or file that holds the density weights.', 'VAR|FILE')),
  trajUnit: z
    .enum(TRAJECTORY_UNITS)
    .optional()
    .meta(
      reading(
        'Cycles per pixel, per field of view or per metre, or radians per pixel. Inferred where the file allows.',
      ),
    ),
  axes: z
    .array(z.enum(AXIS_NAMES))
    .min(1)
    .optional()
    .meta(
      reading(
        "The data array's axes, in the order that MATLAB or numpy shows them.",
        `LIST of ${AXIS_NAMES.join(' ')}`,
      ),
    ),
  domain: z
    .enum(['kspace', 'image'])
    .optional()
    .meta(reading('Whether the array holds k-space or images.')),
  origin: z
    .enum(['centre', 'corner'])
    .optional()
    .meta(reading('Corner, for k-space made by an FFT of an image without its fftshift.')),
  mix: index
    .optional()
    .meta(
      reading(
        'Which mix of a Philips scan to use. The one with the most profiles, unless set.',
        'N',
      ),
    ),
  allowPartial: z
    .boolean()
    .default(false)
    .meta(reading('Uses the complete profiles of a scan that was cut off.')),
})

export type Recipe = z.output<typeof recipeSchema>
/** A recipe in which anything may be left out. */
export type RecipeInput = z.input<typeof recipeSchema>

/** The keys that may name a file. */
export const FILE_KEYS = ['static', 'traj', 'weights'] as const

/** Validates a recipe and fills in its defaults. `name` says in an error where it came from. */
export function parseRecipe(value: unknown = {}, name = 'The recipe'): Recipe {
  const parsed = recipeSchema.safeParse(value)
  if (parsed.success) return parsed.data
  const version = z.object({ version: z.number() }).safeParse(value).data?.version ?? 0
  if (version > RECIPE_VERSION)
    throw new InputError(
      `${name} comes from a newer Stillscan (recipe version ${version}).`,
      'Update Stillscan.',
    )
  const [{ path, message }] = parsed.error.issues
  throw new InputError(
    `${name} is not valid${path.length > 0 ? ` at "${path.join('.')}"` : ''}. ${message}.`,
    'Correct it, or save it again from Stillscan.',
  )
}

/** The same reconstruction with nothing done about motion. */
export function uncorrectedRecipe(recipe: Recipe): Recipe {
  const dropped: Partial<Recipe> = {
    trace: undefined,
    traceOffset: undefined,
    traceGain: undefined,
    motionAxis: undefined,
    preset: undefined,
    maskThreshold: undefined,
    maskMargin: undefined,
    maskSmooth: undefined,
    maskIntervals: undefined,
    removeCentre: undefined,
    removePeriphery: undefined,
    referenceShot: undefined,
    fill: undefined,
  }
  return { ...recipe, ...dropped, motion: 'none', registration: 'default' }
}

/** The recipe without folder names. A file that it names is then looked for beside the scan. */
export function portableRecipe(recipe: Recipe): Recipe {
  const portable = { ...recipe }
  for (const key of FILE_KEYS) {
    const value = recipe[key]
    if (value !== undefined && /^([a-z]:)?[\\/]/i.test(value)) portable[key] = fileName(value)
  }
  return portable
}
