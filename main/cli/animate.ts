import type { Command } from 'commander'
import { movieSchema } from '../../src/export/movie/settings.ts'
import { checkMoviePath, writeMovie } from '../export/movies.ts'
import { readProvenance } from '../export/read-recipe.ts'
import { sourcesOf } from '../export/scan-data.ts'
import { withIdleFlags } from './idle-flags.ts'
import { addRecipeFlags, filesInFlags, recipeFromFlags, type RecipeFlags } from './recipe-flags.ts'
import { printNotes } from './session.ts'
import { addSettingFlags, givenSettings } from './setting-flags.ts'

interface AnimateFlags extends RecipeFlags {
  output: string
}

export function define(command: Command): void {
  command
    .argument('<FILE>', 'The scan: any one of its files.')
    .requiredOption('-o, --output <OUT>', 'A .mp4, a .gif, or a folder for PNG frames.')
  addRecipeFlags(addSettingFlags(command, movieSchema)).action(animate)
}

async function animate(path: string, flags: AnimateFlags): Promise<void> {
  checkMoviePath(flags.output, [path, ...filesInFlags(flags)])
  const recipe = await recipeFromFlags(flags, path)
  const earlier = flags.recipe === undefined ? undefined : readProvenance(flags.recipe)?.movie
  const settings = movieSchema.parse({
    ...movieSchema.safeParse(earlier).data,
    ...givenSettings(flags, movieSchema),
  })
  const [notes, idle] = await withIdleFlags(flags, async (workbench, job) => {
    const scanJob = { workbench, path, recipe, job }
    checkMoviePath(flags.output, await sourcesOf(scanJob))
    return writeMovie(flags.output, scanJob, settings)
  })
  printNotes([...notes, ...idle])
}
