// `--motion auto`: the best correction that the scan and its trace allow.
import { changesNothing, noMotion } from '../../scan/motion.ts'
import { note } from '../../scan/notes.ts'
import type { Scan } from '../../scan/scan.ts'
import type { Estimate, Hints } from '../estimate.ts'
import { whyNotNavigable } from '../spiral/navigator.ts'
import { registerShots } from '../spiral/register.ts'
import { bestOfTrace } from '../trace/estimators.ts'

export async function chooseEstimate(scan: Scan, hints: Hints): Promise<Estimate> {
  const obstacle =
    scan.kind === 'cartesian'
      ? `${scan.name} is Cartesian.`
      : whyNotNavigable(scan, hints.still !== undefined)
  if (obstacle === undefined) {
    const found = await registerShots(scan, hints)
    return changesNothing(found.motion)
      ? picked({ ...found, method: 'none' }, 'the shots agree as they are.')
      : picked(found, 'each shot is its own navigator.')
  }
  if (hints.options.trace) return bestOfTrace(scan, hints)
  return picked(
    { method: 'none', motion: noMotion(scan.profiles.count), notes: [] },
    `there is no trace (--trace FILE), and the shots cannot be registered. ${obstacle}`,
  )
}

function picked(estimate: Estimate, reason: string): Estimate {
  const { method, notes } = estimate
  const told = note('auto-picked', `--motion auto picked ${method}: ${reason}`, {
    values: { method },
  })
  return { ...estimate, notes: [told, ...notes] }
}
