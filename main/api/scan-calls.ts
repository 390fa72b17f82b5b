import { resolve } from 'node:path'
import type { RequestOf } from '../../src/protocol/requests.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { stampOf } from '../files.ts'
import { checkOutput, writeWhole } from '../output.ts'
import type { WorkbenchOptions } from '../workbench.ts'
import type { Handlers } from './handlers.ts'
import { commandFor } from './command-line.ts'
import type { reconstructTask, referenceTask } from './engine-tasks.ts'
import type { experimentsTask, simulateTask, studyTask } from './experiment-tasks.ts'
import type { posesTask, recipeTask } from './file-tasks.ts'
import type {
  coilsTask,
  correctTask,
  kspaceTask,
  previewTask,
  trajectoryTask,
} from './preview-tasks.ts'
import { Setups, type HeldSetup } from './setups.ts'
import type { Threads } from './threads.ts'

type ScanCall =
  | 'correct'
  | 'reconstruct'
  | 'command'
  | 'saveRecipe'
  | 'loadRecipe'
  | 'poses'
  | 'reference'
  | 'changed'
  | 'kspace'
  | 'coils'
  | 'trajectory'
  | 'preview'
  | 'experiments'
  | 'simulate'
  | 'study'

export function scanCalls(
  { engine, background, preview }: Threads,
  bench: WorkbenchOptions,
): Pick<Handlers, ScanCall> {
  const setups = new Setups()
  const viewed = <Input extends RequestOf<'coils'>>(
    input: Input,
  ): Omit<Input, 'setup'> & { setup: HeldSetup; bench: WorkbenchOptions } => ({
    ...input,
    setup: setups.get(input.setup),
    bench,
  })
  return {
    correct: async (input, job) =>
      setups.hold(input, await preview<typeof correctTask>('correct', { ...input, bench }, job)),
    reconstruct: async (input, job) =>
      setups.hold(
        input,
        await engine<typeof reconstructTask>('reconstruct', { ...input, bench }, job),
      ),
    changed: ({ setup }) =>
      setups.get(setup).sources.some(({ path, stamp }) => stampOf(path) !== stamp),
    kspace: (input, job) => preview<typeof kspaceTask>('kspace', { ...input, bench }, job),
    coils: (input, job) => preview<typeof coilsTask>('coils', viewed(input), job),
    trajectory: (input, job) => preview<typeof trajectoryTask>('trajectory', viewed(input), job),
    preview: (input, job) => preview<typeof previewTask>('preview', viewed(input), job),
    reference: (input, job) => engine<typeof referenceTask>('reference', { ...input, bench }, job),
    loadRecipe: (input, job) => preview<typeof recipeTask>('recipe', input, job),
    poses: (input, job) => preview<typeof posesTask>('poses', input, job),
    experiments: (input, job) => background<typeof experimentsTask>('experiments', input, job),
    simulate: (input, job) => background<typeof simulateTask>('simulate', { ...input, bench }, job),
    study: (input, job) => background<typeof studyTask>('study', { ...input, bench }, job),
    command: ({ path, recipe }) => commandFor(resolve(path), recipe),
    async saveRecipe({ path, recipe }) {
      if (!/\.json$/i.test(path))
        throw new InputError(`${path} is no name for a recipe.`, 'End it in .json.')
      checkOutput(path)
      await writeWhole(path, `${JSON.stringify(recipe)}\n`)
    },
  }
}
