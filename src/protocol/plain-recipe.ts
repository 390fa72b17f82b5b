import { uncorrectedRecipe, type Recipe } from '../pipeline/recipe.ts'

/** All that the uncorrected image depends on. Giving a scan its timing then costs no reconstruction. */
export function plainRecipe(recipe: Recipe): Recipe {
  return { ...uncorrectedRecipe(recipe), duration: undefined, tr: undefined }
}
