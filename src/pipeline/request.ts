import type { Estimator, Hints } from '../motion/estimate.ts'
import type { MapArray } from '../recon/job.ts'
import type { Scan } from '../scan/scan.ts'
import type { Runner } from '../work/task.ts'
import type { Recipe } from './recipe.ts'

export interface ScanRequest {
  scan: Scan
  recipe: Recipe
  runner: Runner
  /** The scan that `recipe.static` names. */
  still?: Scan
  /** Those that `recipe.maps` names. */
  maps?: MapArray
  /** Takes the place of the one that the recipe asks for. */
  estimator?: Estimator
  /** Takes the coarse pictures of a search for motion. */
  preview?: Hints['preview']
  /** Asks for the coil maps as well as the image. */
  wantsMaps?: boolean
}
