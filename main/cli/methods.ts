import type { Command } from 'commander'
import { methodsText } from '../../src/export/methods/paragraph.ts'
import { VERSION } from '../version.ts'
import { idleFlagNotes } from './idle-flags.ts'
import { addRecipeFlags, recipeFromFlags, type RecipeFlags } from './recipe-flags.ts'
import { printNotes, withWorkbench } from './session.ts'

export function define(command: Command): void {
  addRecipeFlags(command.argument('<FILE>', 'The scan: any one of its files.')).action(methods)
}

async function methods(path: string, flags: RecipeFlags): Promise<void> {
  const recipe = await recipeFromFlags(flags, path)
  const result = await withWorkbench(flags, (workbench, job) =>
    workbench.reconstruct(path, recipe, job),
  )
  printNotes([...result.notes, ...idleFlagNotes(flags, result)])
  process.stdout.write(methodsText(result, VERSION))
}
