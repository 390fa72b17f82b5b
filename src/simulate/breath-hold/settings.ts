import * as z from 'zod'
import { range } from '../../numerics/statistics.ts'
import { about } from '../../pipeline/settings.ts'
import type { Vec3 } from '../../scan/scan.ts'
import type { Protocol } from './design.ts'
import { breathing, cough, drift, still, type Movement } from './movements.ts'

const SIZES = {
  small: { matrix: [128, 96, 40], coils: 4 },
  thesis: { matrix: [228, 171, 71], coils: 22 },
} satisfies Record<string, { matrix: Vec3; coils: number }>
const FIELD_T = 3
/** Fat turns half a cycle against water in this time at 3 T. More echoes lie closer, as Dixon likes. */
const OPPOSED_MS = 1.15

const [scan, motion] = ['Scan', 'Motion'].map(about)
const pixels = z.int().min(8).max(512)

export const breathHoldSettings = z.strictObject({
  size: z
    .enum(['small', 'thesis'])
    .default('small')
    .meta(
      scan(
        'Small is 128×96×40 with 4 coils. The thesis had 228×171×71 with 22, which takes 1.7 GB.',
      ),
    ),
  matrix: z
    .tuple([pixels, pixels, pixels])
    .optional()
    .meta(scan('Another matrix than that of the size.', 'X,Y,Z')),
  coils: z
    .int()
    .min(1)
    .max(64)
    .optional()
    .meta(scan('Another number of coils than that of the size.', 'N')),
  echoes: z
    .int()
    .min(1)
    .max(8)
    .default(2)
    .meta(scan('Two are opposed and in phase, as in mDIXON.', 'N')),
  duration: z
    .number()
    .positive()
    .max(3600)
    .default(35)
    .meta(scan('The length of the breath-hold.', 'S')),
  snr: z.number().positive().default(100).meta(scan('Of bright tissue close to a coil.', 'RATIO')),
  shimError: z
    .number()
    .min(0)
    .max(2000)
    .default(0)
    .meta(scan('How far the field is off at the sides of the field of view.', 'HZ')),
  seed: z.int().nonnegative().default(1).meta(scan('Picks the noise.', 'N')),
  motion: z
    .enum(['breathing', 'cough', 'drift', 'still'])
    .default('breathing')
    .meta(motion('Breathing that resumes, one cough, a steady drift, or none.')),
  amplitude: z
    .number()
    .min(-60)
    .max(60)
    .default(20)
    .meta(motion('How far the abdomen moves towards the head.', 'MM')),
  start: z
    .number()
    .nonnegative()
    .optional()
    .meta(
      motion(
        'When it begins. Breathing starts just past the middle, and a cough lies across it.',
        'S',
      ),
    ),
  period: z
    .number()
    .positive()
    .default(3)
    .meta(motion('The length of one breath, or of the cough.', 'S')),
  moves: z
    .enum(['body', 'organs'])
    .default('body')
    .meta(motion('The whole body, as on a motion platform, or only the organs within it.')),
  trace: z
    .string()
    .optional()
    .meta(motion('A recorded trace to follow, in place of the motion above.', 'FILE')),
})

export type Settings = z.output<typeof breathHoldSettings>

export function designOf(settings: Settings, displacementMm: Movement): Protocol {
  const {
    matrix = SIZES[settings.size].matrix,
    coils = SIZES[settings.size].coils,
    echoes,
    snr,
    seed,
    moves,
  } = settings
  const spacingMs = echoes > 2 ? (2 / 3) * OPPOSED_MS : OPPOSED_MS
  const echoTimesS = range(echoes).map((e) => (OPPOSED_MS + e * spacingMs) / 1e3)
  return {
    matrix,
    coils,
    echoTimesS,
    fieldT: FIELD_T,
    shimErrorHz: settings.shimError,
    durationS: settings.duration,
    snr,
    seed,
    moves,
    displacementMm,
  }
}

export function movementOf({
  motion: kind,
  amplitude,
  start,
  period,
  duration,
}: Settings): Movement {
  if (kind === 'breathing') return breathing(amplitude, start ?? 0.55 * duration, period)
  if (kind === 'cough')
    return cough(amplitude, start ?? Math.max(0, (duration - period) / 2), period)
  return kind === 'drift' ? drift(amplitude, duration) : still
}
