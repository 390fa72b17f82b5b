import type * as z from 'zod'
import type { RecipeInput } from '../pipeline/recipe.ts'
import type { Runner } from '../work/task.ts'

export interface SimulatedFile {
  /**
   * `scan` is the file to open, and `samples` its partner, if it has one. A `trace` or a table of
   * `poses` is attached on opening. The true `motion`, `truth` and `maps` are there to compare with.
   */
  role: 'scan' | 'samples' | 'trace' | 'poses' | 'motion' | 'signal' | 'truth' | 'maps'
  /** What follows the output's stem: `.list`, `_truth.npy`. */
  suffix: string
  /** In pieces, which may be made as they are written, so that a large file is never held whole. */
  content: Iterable<Uint8Array> | AsyncIterable<Uint8Array>
}

export interface Simulation {
  files: SimulatedFile[]
  /** What corrects the scan, apart from its trace or poses. */
  recipe: RecipeInput
}

export interface Preset<Settings extends z.ZodObject = z.ZodObject> {
  name: string
  /** For the window: "A failed breath-hold". */
  title: string
  description: string
  /** Fields with a `SettingMeta` become flags and form controls. All have defaults. */
  settings: Settings
  /** A setting that names a file is opened through `runner.files`. */
  simulate(settings: z.output<Settings>, runner: Runner): Simulation | Promise<Simulation>
}
