// What may be asked of a reconstruction. Each field is the flag of the same name.
import type { KernelShape } from '../numerics/nufft/kernel.ts'

export const METHODS = ['direct', 'cg', 'tv', 'sense', 'grappa'] as const
export const FILLS = ['zero', 'conjugate', 'homodyne', 'pocs', 'parallel'] as const
export const COMBINATIONS = ['rss', 'mean', 'error-weighted', 'adaptive', 'none'] as const
export const DIXON_OUTPUTS = ['water', 'fat', 'fat-fraction'] as const
export const DENSITY_METHODS = ['file', 'voronoi', 'post', 'pipe', 'none'] as const
export const EDGE_TREATMENTS = ['extend', 'none'] as const
export const COIL_MOUNTS = ['fixed', 'moving'] as const

export type Method = (typeof METHODS)[number]
export type Fill = (typeof FILLS)[number]
export type Combination = (typeof COMBINATIONS)[number]
export type DixonOutput = (typeof DIXON_OUTPUTS)[number]
export type DensityMethod = (typeof DENSITY_METHODS)[number]
export type EdgeTreatment = (typeof EDGE_TREATMENTS)[number]

export interface SolverOptions {
  method?: Method
  iterations?: number
  lambda?: number
  fill?: Fill
  coilMount?: (typeof COIL_MOUNTS)[number]
}

export interface GriddingOptions {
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
}

export interface OutputOptions {
  matrix?: number[]
  combine?: Combination
  dixon?: DixonOutput
}
