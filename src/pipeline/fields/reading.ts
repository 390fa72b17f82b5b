import * as z from 'zod'
import { AXIS_NAMES, TRAJECTORY_UNITS } from '../../formats/read-options.ts'
import { about } from '../settings.ts'
import { index, positive } from './values.ts'

const [facts, reading] = ['Facts that the file lacks', 'Reading'].map(about)

export const READING_FIELDS = {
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
  shotLength: z
    .int()
    .positive()
    .optional()
    .meta(
      facts(
        "The profiles in one shot, such as an echo train or a blade's lines, counted in the order taken.",
        'N',
      ),
    ),
  order: z
    .string()
    .min(1)
    .optional()
    .meta(
      facts(
        'The order in which the lines were taken, or a file that lists them in that order. Interleaved needs the shot length.',
        'linear|centric|interleaved|FILE',
      ),
    ),
  /** The numbers of the file that `order` names. */
  orderList: z
    .object({ name: z.string(), columns: z.array(z.array(z.int()).min(1)).min(1) })
    .refine(
      ({ columns }) => columns.every(({ length }) => length === columns[0].length),
      'A list of lines needs columns of one length',
    )
    .optional(),

  data: z
    .string()
    .optional()
    .meta(
      reading('The array that holds the samples, or which measurement of a Siemens file.', 'VAR'),
    ),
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
  calibration: z
    .string()
    .min(1)
    .optional()
    .meta(
      reading('A reference scan that calibrates parallel imaging, in any format.', 'FILE[:VAR]'),
    ),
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
}
