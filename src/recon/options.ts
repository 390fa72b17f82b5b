import type { KernelShape } from '../numerics/nufft/kernel.ts'
import type { EdgeTreatment } from './density/voronoi.ts'
import type { DensityMethod } from './density/weights.ts'

export const METHODS = ['direct', 'cg', 'tv', 'sense', 'grappa'] as const
export const FILLS = ['zero', 'conjugate', 'homodyne', 'pocs', 'parallel'] as const
export const COMBINATIONS = ['rss', 'mean', 'error-weighted', 'adaptive', 'none'] as const
export const DIXON_OUTPUTS = ['water', 'fat', 'fat-fraction'] as const

export type Method = (typeof METHODS)[number]
export type Fill = (typeof FILLS)[number]
export type Combination = (typeof COMBINATIONS)[number]
export type DixonOutput = (typeof DIXON_OUTPUTS)[number]

/** Each is the flag of the same name. */
export interface ReconOptions {
  matrix?: number[]
  method?: Method
  iterations?: number
  lambda?: number
  fill?: Fill
  combine?: Combination
  dixon?: DixonOutput
  dcf?: DensityMethod
  edge?: EdgeTreatment
  kernel?: KernelShape
  oversampling?: number
  width?: number
  beta?: number
  kernelTable?: 'nearest' | 'linear'
  tableSize?: number
  tolerance?: number
  deapodize?: boolean
  fullFov?: boolean
  /** Not a flag: the off-resonance to undo, in cycles for each sample. */
  demodulation?: number
  /** Not a flag: weights for `error-weighted` that were measured on a still scan. */
  coilWeights?: number[]
}
