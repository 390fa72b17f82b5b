// A reconstruction with every choice settled, and what it takes to carry that out.
import type { ComplexArray } from '../numerics/complex.ts'
import type { NufftOptions } from '../numerics/nufft/nufft.ts'
import type { Gating } from '../scan/gating.ts'
import type { Group } from '../scan/groups.ts'
import type { Motion } from '../scan/motion.ts'
import type { Note } from '../scan/notes.ts'
import type { Scan, Vec3 } from '../scan/scan.ts'
import type { Runner } from '../work/task.ts'
import type {
  Combination,
  DensityMethod,
  DixonOutput,
  EdgeTreatment,
  Fill,
  Method,
} from './options.ts'

export interface Plan {
  motion: Motion
  /** Present where the frames of the image are states of breathing, and not the scan's own. */
  gating?: Gating
  /** Of one slice or slab of the output. */
  matrix: Vec3
  solver: {
    /** Of the scan as a whole. */
    method: Method
    /** Of each image, in the order of the output. They differ where only some skip lines. */
    methods: Method[]
    iterations?: number
    lambda?: number
    fill: Fill
  }
  coils: {
    /** Where the maps come from. With none, each coil is reconstructed alone. */
    maps: 'none' | 'data' | 'given'
    /** True if the object moves under the coils. Otherwise the samples are moved back, and the coils with them. */
    fixed: boolean
    combine: Combination
    /** For `error-weighted`, where they were measured on a still scan. */
    weights?: number[]
  }
  /** Of a non-Cartesian scan. */
  gridding?: GriddingPlan
  dixon?: DixonOutput
}

export interface GriddingPlan {
  nufft: NufftOptions
  density: DensityMethod
  edge: EdgeTreatment
  /** The off-resonance to undo, in cycles for each sample. */
  demodulation: number
}

/** Complex sensitivities in C order, as [coil, z or slice, y, x]. Axes of length 1 may be left out. */
export interface MapArray {
  shape: number[]
  values: ComplexArray
}

/** One reconstruction under way. Whatever it notices goes into `notes`. */
export interface Job<Kind extends Scan = Scan> {
  scan: Kind
  plan: Plan
  runner: Runner
  notes: Note[]
  /** Those that the plan calls given. */
  maps?: MapArray
  /** Is told each coil's map that an image was solved with, on the grid of its equations. */
  onMaps?(group: Group, maps: ComplexArray[]): void
}

export interface CoilImages {
  /** Each coil's complex image in turn, in units of the stored samples. */
  of(group: Group, runner?: Runner): AsyncIterable<ComplexArray>
  /** Each group's root sum of squares, where there is a quicker way to it than through `of`. */
  magnitudes?(groups: Group[]): AsyncIterable<Float32Array> | undefined
}
