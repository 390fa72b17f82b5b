import * as z from 'zod'
import { about } from '../../pipeline/settings.ts'

const [scan, signal, motion] = ['Scan', 'Signal', 'Motion'].map(about)
const whole = (least: number, most: number): z.ZodInt => z.int().min(least).max(most)

export const headSettings = z.strictObject({
  dimensions: whole(2, 3)
    .optional()
    .meta(scan('2 for slices, 3 for a volume: 2, unless the matrix has three sizes.', '2|3')),
  trajectory: z
    .enum(['cartesian', 'radial', 'propeller'])
    .default('cartesian')
    .meta(scan('Lines on a grid; or in 2D, spokes in groups, or one blade for each shot.')),
  matrix: z
    .array(whole(8, 512))
    .min(1)
    .max(3)
    .optional()
    .meta(scan('128, or 64,56,40 in 3D, unless given.', 'N|X,Y[,Z]')),
  fov: z
    .array(z.number().min(1).max(1000))
    .min(1)
    .max(3)
    .optional()
    .meta(
      scan('In mm: 240,240,5, or 224,224,176 in 3D. In 2D, Z is from slice to slice.', 'X[,Y[,Z]]'),
    ),
  slices: whole(1, 64).default(1).meta(scan("2D slices, which share a shot's pose.", 'N')),
  coils: whole(1, 64)
    .default(8)
    .meta(scan('They stay put while the head moves. A single coil is uniform.', 'N')),
  shots: whole(1, 4096)
    .optional()
    .meta(scan('Each has one pose: 8, or as many blades as fill k-space, unless given.', 'N')),
  order: z
    .enum(['interleaved', 'linear', 'centric'])
    .default('interleaved')
    .meta(scan('Each shot spans k-space; or takes the next lines, from one edge or the centre.')),
  spokes: whole(1, 4096)
    .optional()
    .meta(scan('In all: enough to fill k-space, unless given.', 'N')),
  bladeLines: whole(1, 512).optional().meta(scan('Lines in a blade: 24 unless given.', 'N')),
  acceleration: whole(1, 8).default(1).meta(scan('Takes one ky line in so many.', 'R')),
  calibrationLines: whole(0, 512)
    .default(24)
    .meta(scan('The central ky lines that an accelerated scan takes in full.', 'N')),
  tr: z.number().min(1).max(60000).default(3000).meta(scan('The time from shot to shot.', 'MS')),
  snr: z
    .number()
    .positive()
    .default(50)
    .meta(signal("The head's mean signal over the noise's SD, in a full Cartesian scan.", 'RATIO')),
  t2: z
    .number()
    .positive()
    .optional()
    .meta(signal('The decay along each echo train: none unless given.', 'MS')),
  spikes: whole(0, 1000).default(0).meta(signal('Samples that a spark hits, in all coils.', 'N')),
  seed: z
    .int()
    .nonnegative()
    .default(1)
    .meta(signal('Picks the motion, the noise and the spikes.', 'N')),
  motion: z
    .enum(['random', 'drift', 'jolt', 'still'])
    .default('random')
    .meta(motion('A new pose for each shot, a smooth drift, a drift with a jolt, or none.')),
  rotation: z
    .number()
    .min(0)
    .max(180)
    .default(4)
    .meta(motion('The largest turn: about z, and in 3D about each axis.', 'DEG')),
  shift: z
    .number()
    .min(0)
    .max(100)
    .default(5)
    .meta(motion('The largest shift along each encoded axis.', 'MM')),
  throughSlice: z
    .array(z.int().positive())
    .optional()
    .meta(motion('Shots in which the head also nods by 5° and rises by 6 mm.', 'N,…')),
})

export type HeadSettings = z.output<typeof headSettings>
/** Settings in which anything may be left out. */
export type HeadOptions = z.input<typeof headSettings>
