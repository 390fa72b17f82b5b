import * as z from 'zod'
import { about } from '../../pipeline/settings.ts'
import { PHANTOMS } from '../objects/phantoms.ts'

const [scan, signal, motion] = ['Scan', 'Signal', 'Motion'].map(about)

export const vdsSettings = z.strictObject({
  object: z
    .enum(PHANTOMS)
    .default('head')
    .meta(scan("A head, or the shapes of Farahani's report.")),
  trajectory: z
    .enum(['designed', 'report'])
    .default('designed')
    .meta(
      scan("A spiral within the gradient limits, or the report's own, which fixes the next four."),
    ),
  matrix: z
    .int()
    .min(32)
    .max(512)
    .optional()
    .meta(scan('Pixels across the image: 240 unless given.', 'N')),
  fov: z
    .number()
    .min(20)
    .max(1000)
    .optional()
    .meta(scan('The field of view: 240 unless given.', 'MM')),
  interleaves: z
    .int()
    .min(2)
    .max(256)
    .optional()
    .meta(scan('One for each shot: 20 unless given.', 'N')),
  navigator: z
    .number()
    .min(0)
    .max(64)
    .optional()
    .meta(
      scan(
        'The radius that each interleave alone samples densely, in cycles per field of view: a tenth of the matrix unless given.',
        'CYCLES',
      ),
    ),
  tr: z.number().positive().default(80).meta(scan('The time from shot to shot.', 'MS')),
  coils: z
    .int()
    .min(1)
    .max(32)
    .default(1)
    .meta(scan('Several stand in a ring, and stay put while the object moves.', 'N')),
  snr: z
    .number()
    .min(-20)
    .max(200)
    .default(40)
    .meta(signal("A sample's mean power over the noise's.", 'DB')),
  offResonance: z
    .number()
    .min(-5000)
    .max(5000)
    .default(0)
    .meta(signal('The same over the whole object.', 'HZ')),
  t2Star: z
    .number()
    .positive()
    .optional()
    .meta(signal('The decay during the readout: none unless given.', 'MS')),
  badShot: z
    .int()
    .nonnegative()
    .optional()
    .meta(signal('Replaces this shot with noise as strong as the signal.', 'N')),
  seed: z
    .int()
    .nonnegative()
    .default(1)
    .meta(signal('Picks the noise and the random motion.', 'N')),
  motion: z
    .enum(['random', 'periodic', 'still'])
    .default('random')
    .meta(motion('A new pose for each shot, a sinusoid, or none.')),
  rotation: z
    .number()
    .min(0)
    .max(180)
    .default(20)
    .meta(motion('The largest turn either way.', 'DEG')),
  shift: z
    .number()
    .min(0)
    .max(256)
    .default(12)
    .meta(motion('The largest shift either way, along x and along y.', 'PX')),
  frequency: z.number().positive().default(0.3).meta(motion('Of the periodic motion.', 'HZ')),
  poses: z
    .string()
    .optional()
    .meta(
      motion(
        'A table of rotation_deg, dx_px and dy_px to follow, in place of the motion above.',
        'FILE',
      ),
    ),
})

export type VdsSettings = z.output<typeof vdsSettings>
