import type { Scan } from '../scan/scan.ts'
import type { Runner } from '../work/task.ts'
import type { Recipe } from './recipe.ts'

export interface ScanRequest {
  scan: Scan
  recipe: Recipe
  runner: Runner
  /** The scan that `recipe.static` names. */
  still?: Scan
}
