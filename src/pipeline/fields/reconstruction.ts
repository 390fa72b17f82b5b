import * as z from 'zod'
import { COIL_MOUNTS, COMBINATIONS, DIXON_OUTPUTS, METHODS } from '../../recon/options.ts'
import { about } from '../settings.ts'
import { index } from './values.ts'

const [image, coils] = ['Reconstruction', 'Coils'].map(about)

export const RECONSTRUCTION_FIELDS = {
  method: z
    .enum(METHODS)
    .optional()
    .meta(
      image(
        'FFT or gridding, least squares, total variation, or parallel imaging. Direct, unless lines were skipped or poses are given.',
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
  maps: z
    .string()
    .optional()
    .meta(coils('Coil maps to solve with: complex, with the coil axis first.', 'FILE')),
  coilMount: z
    .enum(COIL_MOUNTS)
    .optional()
    .meta(
      coils(
        'Whether the coils stay fixed while the object moves, as they do unless set, or move with it.',
      ),
    ),
  whiten: z
    .boolean()
    .default(false)
    .meta(coils("Decorrelates the coils' noise first, from the scan's noise profiles.")),
  excludeCoils: z.array(index).optional().meta(coils('Coils to leave out, counted from 0.', 'N,…')),
}
