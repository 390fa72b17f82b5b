import { InputError } from '../../scan/input-error.ts'
import { noMotion, type Motion } from '../../scan/motion.ts'
import { warning, type Note } from '../../scan/notes.ts'
import type { NonCartesianScan, Scan } from '../../scan/scan.ts'
import type { Runner } from '../../work/task.ts'
import { navigatorRadius, whyNotNavigable } from './navigator.ts'

export interface RegistrationRequest {
  scan: Scan
  /** A scan of the same object at rest, to register to. */
  still?: Scan
  registration: 'default' | 'farahani' | 'leung'
  referenceShot?: number
  /** The off-resonance to undo first, in cycles for each sample. */
  demodulation?: number
  runner: Runner
}

export interface Registered {
  motion: Motion
  /** In cycles per pixel. */
  navigatorRadius: number
  notes: Note[]
}

export async function registerShots({ scan }: RegistrationRequest): Promise<Registered> {
  const obstacle = whyNotNavigable(scan)
  if (obstacle) throw new InputError(obstacle, 'Use --motion none.')
  return {
    motion: noMotion(scan.profiles.count),
    navigatorRadius: navigatorRadius(scan as NonCartesianScan),
    notes: [warning('Registration is not built yet, so the shots stay where they are.')],
  }
}
