import type { Command } from 'commander'
import { parseRecipe, recipeSchema } from '../../src/pipeline/recipe.ts'
import { writeRaw } from '../export/raw.ts'
import { addReadingFlags } from './reading-flags.ts'
import { addSessionFlags, printNotes } from './session.ts'
import { givenSettings, type Flags } from './setting-flags.ts'

interface ConvertFlags extends Flags {
  output: string[]
  keepOversampling?: boolean
}

export async function define(command: Command): Promise<void> {
  command
    .argument('<FILE>', 'The scan: any one of its files.')
    .requiredOption(
      '-o, --output <OUT>',
      'Repeatable: ISMRMRD .h5, .mat, .npz or BART .cfl.',
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .option(
      '--keep-oversampling',
      "Keeps the readout's oversampling in .mat, .npz and .cfl, as ISMRMRD always does.",
    )
  addSessionFlags(command).action(convert)
  await addReadingFlags(command, [
    'duration',
    'tr',
    'dwell',
    'te',
    'field',
    'excludeCoils',
    'whiten',
  ])
}

async function convert(path: string, flags: ConvertFlags): Promise<void> {
  const recipe = parseRecipe(givenSettings(flags, recipeSchema))
  printNotes(await writeRaw(path, recipe, flags.output, flags.keepOversampling))
}
