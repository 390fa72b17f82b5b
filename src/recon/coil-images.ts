import type { ComplexArray } from '../numerics/complex.ts'
import type { Group } from '../scan/groups.ts'
import type { Motion } from '../scan/motion.ts'
import type { Note } from '../scan/notes.ts'
import type { Scan, Vec3 } from '../scan/scan.ts'
import type { Runner } from '../work/task.ts'
import type { ReconOptions } from './options.ts'

/** One reconstruction under way. Whatever it decides goes into `notes`. */
export interface Job<Kind extends Scan = Scan> {
  scan: Kind
  motion: Motion
  options: ReconOptions
  runner: Runner
  notes: Note[]
}

export interface CoilImages {
  /** Of one group. */
  matrix: Vec3
  /** Each coil's complex image in turn, in units of the stored samples. */
  of(group: Group, runner?: Runner): AsyncIterable<ComplexArray>
  /** Their root sum of squares, where there is a quicker way to it than through `of`. */
  magnitude?(group: Group, runner: Runner): Promise<Float32Array> | undefined
}
