import * as z from 'zod'
import { DENSITY_METHODS, EDGE_TREATMENTS } from '../../recon/options.ts'
import { about } from '../settings.ts'
import { orAuto } from './values.ts'

const gridding = about('Gridding')

export const GRIDDING_FIELDS = {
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
}
