// Shots that the user drops by hand, whatever the estimator made of them.
import { InputError } from '../scan/input-error.ts'
import { counted, note, percent } from '../scan/notes.ts'
import { ask, change } from '../scan/remedy.ts'
import type { Scan } from '../scan/scan.ts'
import { shotsOf } from '../scan/shots.ts'
import type { Estimate } from './estimate.ts'

const RESTORE = [change('Restore every shot', { dropShots: undefined }), ...ask('dropShots')]

/**
 * Drops shots by hand, setting the weight of each of their profiles to 0. In a Cartesian scan with
 * several coils, parallel imaging then fills the lost lines, unless another fill is chosen.
 */
export function withoutShots(scan: Scan, found: Estimate, shots: readonly number[] = []): Estimate {
  if (shots.length === 0) return found
  const { count, ofProfile } = shotsOf(scan)
  const dropped = new Set(shots)
  const stray = shots.find((shot) => shot >= count)
  if (stray !== undefined || dropped.size === count)
    throw new InputError(
      `${scan.name} has ${counted(count, 'shot')}, numbered from 0, so ${stray === undefined ? 'that would drop them all' : `shot ${stray} cannot be dropped`}.`,
      'Check --drop-shots and --shot-length.',
      RESTORE,
    )
  const weights = found.motion.weights.map((weight, p) => (dropped.has(ofProfile[p]) ? 0 : weight))
  const share = ofProfile.filter((shot) => dropped.has(shot)).length / weights.length
  const isFilled = scan.kind === 'cartesian' && scan.coils > 1 && (found.fill ?? 'zero') === 'zero'
  const told = note(
    'shots-dropped',
    `${counted(dropped.size, 'shot is', 'shots are')} dropped by hand: ${percent(share)} of the profiles.`,
    { values: { shots: [...dropped], share } },
  )
  return {
    ...found,
    motion: { ...found.motion, weights },
    fill: isFilled ? 'parallel' : found.fill,
    notes: [...found.notes, told],
  }
}
