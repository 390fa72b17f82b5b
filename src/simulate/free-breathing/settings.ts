import * as z from 'zod'
import { about } from '../../pipeline/settings.ts'

const [scan, signal, motion] = ['Scan', 'Signal', 'Motion'].map(about)
const within = (least: number, most: number): z.ZodNumber => z.number().min(least).max(most)

export const freeBreathingSettings = z.strictObject({
  matrix: z.int().min(16).max(384).default(96).meta(scan('Pixels across the image.', 'N')),
  fov: within(10, 1000).default(360).meta(scan('The field of view.', 'MM')),
  spokes: z.int().min(8).max(8192).default(600).meta(scan('Each turns by the golden angle.', 'N')),
  duration: within(0.1, 3600).default(30).meta(scan('The length of the scan.', 'S')),
  coils: z
    .int()
    .min(1)
    .max(32)
    .default(6)
    .meta(scan('They stand in a ring, and stay put. A single coil is uniform.', 'N')),
  snr: z
    .number()
    .positive()
    .default(50)
    .meta(signal("The body's mean signal over the noise's SD, in a full Cartesian scan.", 'RATIO')),
  transient: within(0, 10)
    .default(0)
    .meta(
      signal(
        'How far the first spoke exceeds the steady state, as a share. Fat settles first.',
        'SHARE',
      ),
    ),
  delay: within(-2, 2)
    .default(0)
    .meta(signal("The gradients' lag, which moves each spoke off k = 0 by its angle.", 'SAMPLES')),
  seed: z.int().nonnegative().default(1).meta(signal('Picks the breaths and the noise.', 'N')),
  amplitude: within(0, 32)
    .default(6)
    .meta(motion('How far the deepest breath moves the liver. 0 is a still scan.', 'PX')),
  period: within(0.2, 60).default(4).meta(motion('The mean length of a breath.', 'S')),
})

export type FreeBreathingSettings = z.output<typeof freeBreathingSettings>
/** Settings in which anything may be left out. */
export type FreeBreathingOptions = z.input<typeof freeBreathingSettings>
