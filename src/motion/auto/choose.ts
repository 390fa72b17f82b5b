// `--motion auto`: the best correction that the scan and its trace allow.
import { changesNothing, noMotion } from '../../scan/motion.ts'
import { note } from '../../scan/notes.ts'
import type { Scan } from '../../scan/scan.ts'
import type { Estimate, Hints } from '../estimate.ts'
import { evidenceNote, evidenceSentence } from '../evidence.ts'
import { whyNotSearchable } from '../rigid/stacks.ts'
import { whyNotNavigable } from '../spiral/navigator.ts'
import { registerShots } from '../spiral/register.ts'
import { bestOfTrace } from '../trace/estimators.ts'
import { betterWarp } from '../warp/choose.ts'
import { findInTheData } from './in-the-data.ts'

/** A spiral's own centre comes first, then a trace, and then what the samples alone can tell. */
export async function chooseEstimate(scan: Scan, hints: Hints): Promise<Estimate> {
  const { options, still } = hints
  if (whyNotNavigable(scan, still !== undefined) === undefined) {
    const found = await registerShots(scan, hints)
    return changesNothing(found.motion)
      ? picked({ ...found, method: 'none' }, 'the shots agree as they are.')
      : picked(found, 'each shot is its own navigator.')
  }
  if (options.trace) {
    const traced = await bestOfTrace(scan, hints)
    const warp = await betterWarp(scan, hints, traced)
    return warp ? pickedOnEvidence(scan, warp) : traced
  }
  const obstacle =
    options.search === false ? 'the recipe turns the search off.' : whyNotSearchable(scan)
  if (obstacle)
    return picked(
      { method: 'none', motion: noMotion(scan.profiles.count), notes: [] },
      `there is no trace (--trace FILE), and ${obstacle}`,
    )
  return pickedOnEvidence(scan, await findInTheData(scan, hints))
}

function pickedOnEvidence(scan: Scan, found: Estimate): Estimate {
  const { evidence, notes } = found
  return evidence && evidence.verdict !== 'unmended'
    ? picked(found, evidenceSentence(scan, evidence))
    : picked(
        { ...found, notes: evidence ? [evidenceNote(scan, evidence), ...notes] : notes },
        'no correction that it tried fits the data.',
      )
}

function picked(estimate: Estimate, reason: string): Estimate {
  const { method, notes } = estimate
  const told = note('auto-picked', `--motion auto picked ${method}: ${reason}`, {
    values: { method },
  })
  return { ...estimate, notes: [told, ...notes] }
}
