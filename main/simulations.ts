import { dirname } from 'node:path'
import type { RecipeInput } from '../src/pipeline/recipe.ts'
import type { Preset, SimulatedFile } from '../src/simulate/simulation.ts'
import type { Runner } from '../src/work/task.ts'
import { asOneOutput, checkOutput, writeWhole } from './output.ts'

interface WrittenSimulation {
  paths: Partial<Record<SimulatedFile['role'], string>> & { scan: string }
  /** What corrects the scan, apart from its trace or poses. */
  recipe: RecipeInput
}

/** Writes each file as `stem` and its suffix. The scan comes last, so that it never lacks a partner. */
export async function writeSimulation(
  preset: Preset,
  settings: object,
  stem: string,
  runner: Runner,
): Promise<WrittenSimulation> {
  checkOutput(`${dirname(stem)}/`)
  const { files, recipe } = await preset.simulate(preset.settings.parse(settings), runner)
  const paths: WrittenSimulation['paths'] = { scan: stem }
  for (const { role, suffix } of files) paths[role] = stem + suffix
  for (const { suffix } of files) checkOutput(stem + suffix)
  await asOneOutput(async () => {
    for (const { suffix, content } of files.toSorted(
      (a, b) => Number(a.role === 'scan') - Number(b.role === 'scan'),
    ))
      await writeWhole(stem + suffix, content)
  })
  return { paths, recipe }
}
