import * as z from 'zod'
import { motionRecordSchema } from '../../motion/record-schema.ts'
import { patchSchema } from '../../motion/spikes/patches.ts'
import { DENSITY_METHODS, METHODS } from '../../recon/options.ts'

/** What each automatic choice came to, so that an export remakes its image after the choosing has improved. */
export const settledSchema = z.object({
  /** A digest of the scan and of the rest of the recipe. For any other, the choices are made afresh. */
  for: z.string(),
  motion: motionRecordSchema.optional(),
  patches: z.array(patchSchema).optional(),
  demodulation: z.number().optional(),
  method: z.enum(METHODS).optional(),
  dcf: z.enum(DENSITY_METHODS).optional(),
})

export type Settled = Omit<z.output<typeof settledSchema>, 'for'>
