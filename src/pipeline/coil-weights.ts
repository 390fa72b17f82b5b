import { errorWeights } from '../recon/combine.ts'
import { planFor } from '../recon/plan.ts'
import { coilImagesOf } from '../recon/reconstruct.ts'
import { groupAt } from '../scan/groups.ts'
import { InputError } from '../scan/input-error.ts'
import { noMotion } from '../scan/motion.ts'
import { counted, note, rounded, type Note } from '../scan/notes.ts'
import { ask } from '../scan/remedy.ts'
import { collect } from '../work/task.ts'
import type { ScanRequest } from './request.ts'

/** From the first echo of the still scan's middle slice or its volume. */
export async function stillCoilWeights(
  { scan, still, recipe, runner }: ScanRequest,
  notes: Note[],
): Promise<number[] | undefined> {
  if (recipe.combine !== 'error-weighted' || !still) return undefined
  if (still.coils !== scan.coils)
    throw new InputError(
      `${still.name} has ${counted(still.coils, 'coil')} and ${scan.name} has ${scan.coils}, so its coil weights do not apply.`,
      'Give --static a still scan that was taken with the same coils.',
      ask('static'),
    )
  const plan = planFor(still, { motion: noMotion(still.profiles.count) }, {}, runner.files)
  const images = coilImagesOf({ scan: still, plan, runner, notes: [] })
  const weights = await errorWeights(
    await collect(images.of(groupAt(still, { frame: 0, echo: 0, slice: still.slices >> 1 }))),
  )
  notes.push(
    note(
      'coil-weights',
      `The coil weights from ${still.name} are ${weights.map((weight) => rounded(weight)).join(', ')}.`,
      { values: { weights } },
    ),
  )
  return weights
}
