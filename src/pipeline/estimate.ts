// From a recipe to a weight and a state for each profile.
import { lostCentreShare, removeCentreAndPeriphery } from '../motion/centre.ts'
import { withoutShots } from '../motion/drop-shots.ts'
import type { Estimate, Estimator, Hints } from '../motion/estimate.ts'
import { estimatorFor } from '../motion/estimators.ts'
import { InputError } from '../scan/input-error.ts'
import { percent, warning } from '../scan/notes.ts'
import { ask, change } from '../scan/remedy.ts'
import type { Scan } from '../scan/scan.ts'

/** With more of the central lines lost than this, the image's contrast goes with them. */
const TOLERABLE_CENTRE_LOSS = 0.1
const SHIFT_INSTEAD = change('Undo the shift instead', { motion: 'shift' })

/** Runs the estimator, takes out the shots and the parts of k-space that were named, and checks what is left. */
export async function estimateMotion(
  scan: Scan,
  hints: Hints,
  estimator: Estimator = estimatorFor(scan, hints),
): Promise<Estimate> {
  const found = withoutShots(scan, await estimator(scan, hints), hints.options.dropShots)
  const { removeCentre, removePeriphery } = hints.options
  const weights = found.motion.weights.slice()
  if (removeCentre || removePeriphery)
    removeCentreAndPeriphery(scan, weights, removeCentre, removePeriphery)
  if (weights.every((weight) => weight === 0))
    throw new InputError(
      `The mask drops every profile of ${scan.name}.`,
      'Raise --mask-threshold, shorten --mask-margin, or use --motion shift.',
      [...ask('maskThreshold', 'maskMargin'), SHIFT_INSTEAD],
    )
  const notes = [...found.notes]
  const share = lostCentreShare(scan, weights)
  const isMask = found.method === 'mask'
  const isFilled = found.needsModel || (found.fill === 'parallel' && !isMask && !removeCentre)
  if (share > TOLERABLE_CENTRE_LOSS && !isFilled)
    notes.push(
      warning(
        'centre-lost',
        `The centre of k-space is lost: ${percent(share)} of its lines are masked, so the image's contrast is wrong.${isMask ? ' --motion shift keeps them.' : ''}`,
        { values: { share }, remedies: isMask ? [SHIFT_INSTEAD] : [] },
      ),
    )
  return { ...found, motion: { ...found.motion, weights }, notes }
}
