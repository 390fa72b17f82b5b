// What `import … from 'stillscan'` gives. docs/library.md describes it.
import './node20.ts'
import { describeScan as summarise, type ScanSummary } from '../src/formats/describe.ts'
import type { PoseFileOptions } from '../src/formats/poses/read-poses.ts'
import type { TraceOptions } from '../src/formats/traces/read-trace.ts'
import { attachPoses as attachPosesFrom } from '../src/pipeline/attach-poses.ts'
import { attachTrace as attachTraceFrom } from '../src/pipeline/attach-trace.ts'
import { readOptionsOf } from '../src/pipeline/prepare.ts'
import { parseRecipe, type Recipe, type RecipeInput } from '../src/pipeline/recipe.ts'
import type { Note } from '../src/scan/notes.ts'
import { withFiles } from './files.ts'

export type { ErrorFigures } from '../src/measure/errors.ts'
export type { Estimate, Hints } from '../src/motion/estimate.ts'
export type { MapArray } from '../src/recon/job.ts'
export { InputError } from '../src/scan/input-error.ts'
export type { Motion, Pose } from '../src/scan/motion.ts'
export type { Scan } from '../src/scan/scan.ts'
export { shotsOf, type Shots } from '../src/scan/shots.ts'
export { spiralsOnCones } from '../src/simulate/trajectories/cones.ts'
export { centreOutRadial, diameterRadial } from '../src/simulate/trajectories/radial.ts'
export {
  navigatorSpiral,
  uniformSpiral,
  variableDensitySpiral,
} from '../src/simulate/trajectories/spiral.ts'
export {
  peakDemand,
  type Design,
  type GradientLimits,
  type Trajectory,
} from '../src/simulate/trajectories/trajectory.ts'
export { Cancelled } from '../src/work/task.ts'
export { readRecipe } from './export/read-recipe.ts'
export { compare, type CompareOptions, type ImageInput } from './steps/compare.ts'
export {
  estimateMotion,
  type EstimateOptions,
  type Estimator,
  type GivenMotion,
  type MotionEstimate,
} from './steps/estimate.ts'
export { motionFromPoses, type MotionInput, type ShotPose } from './steps/motion.ts'
export { Nufft } from './steps/nufft.ts'
export type { Numbers } from './steps/numbers.ts'
export { reconstruct, type ReconstructOptions } from './steps/reconstruct.ts'
export type { Result } from './steps/result.ts'
export type { RunOptions } from './steps/run-options.ts'
export { openScan, samplesOf, scanFromArrays, type ScanValues } from './steps/scans.ts'
export { simulate, type PresetSettings, type Simulation } from './steps/simulate.ts'
export type { Note, PoseFileOptions, Recipe, RecipeInput, ScanSummary, TraceOptions }

/** What `info --json` prints. Of the recipe, only what says how to read the file counts. */
export async function describeScan(path: string, recipe: RecipeInput = {}): Promise<ScanSummary> {
  return withFiles((files) => summarise(path, files, readOptionsOf(parseRecipe(recipe))))
}

/** The recipe with the samples of a trace file in it, and what the reader had to assume. */
export async function attachTrace(
  recipe: RecipeInput,
  path: string,
  options: TraceOptions = {},
): Promise<{ recipe: Recipe; notes: Note[] }> {
  const attached = await withFiles((files) =>
    attachTraceFrom(parseRecipe(recipe), path, files, options),
  )
  return { recipe: attached.recipe, notes: attached.notes }
}

/** The recipe with the numbers of a table of poses in it, and what the reader had to assume. */
export async function attachPoses(
  recipe: RecipeInput,
  path: string,
  options: PoseFileOptions = {},
): Promise<{ recipe: Recipe; notes: Note[] }> {
  return withFiles((files) => attachPosesFrom(parseRecipe(recipe), path, files, options))
}
