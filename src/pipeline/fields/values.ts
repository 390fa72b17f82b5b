import * as z from 'zod'

export const positive = z.number().positive()
export const index = z.int().nonnegative()
export const orAuto = z.union([z.number(), z.literal('auto')])
