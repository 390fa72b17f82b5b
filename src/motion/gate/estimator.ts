// `--motion gate`: nothing is undone, and each state of breathing gets a frame.
import { InputError } from '../../scan/input-error.ts'
import { noMotion } from '../../scan/motion.ts'
import { note } from '../../scan/notes.ts'
import type { Scan } from '../../scan/scan.ts'
import { breathingOf } from '../breathing/breathing.ts'
import { noBreathingError, type Breathing } from '../breathing/outcome.ts'
import type { Estimate, Estimator } from '../estimate.ts'
import { USUAL_STATES } from '../options.ts'
import type { MotionRecord } from '../record-schema.ts'
import { gatingOf } from './states.ts'

/**
 * Sorts the profiles into states of breathing, each of which becomes a frame, as in XD-GRASP (Feng
 * et al., 2016). No motion is undone. Throws if the scan shows no breathing.
 */
export const gateByBreathing: Estimator = async (scan, hints) => {
  const breathing = await breathingOf(scan, hints)
  if ('reason' in breathing) throw noBreathingError(scan, breathing)
  // Few digits keep an export's record short.
  const signal = breathing.signal.map((value) => Number(value.toPrecision(5)))
  return gated(scan, { ...breathing, signal }, hints.options.states)
}

/** What a recipe keeps of a gate: the breathing signal, from which the states follow. */
export function gateRecord({
  method,
  alignment,
  focused,
  signal,
  signalSource,
}: Estimate): MotionRecord {
  const breathing = signal && signalSource && { signal: Array.from(signal), signalSource }
  return { method, alignment, focused, breathing }
}

/** The estimator that sorts a recorded breathing signal into states again, with no search. */
export function replayGate(
  { signal, signalSource }: NonNullable<MotionRecord['breathing']>,
  { alignment, focused }: MotionRecord,
): Estimator {
  return (scan, { options }) => {
    if (signal.length !== scan.profiles.count)
      throw new InputError(
        `The recipe records the breathing of ${signal.length} profiles, and ${scan.name} has ${scan.profiles.count}.`,
        'Remove "settled" from the recipe.',
      )
    const breathing = {
      signal: Float64Array.from(signal),
      signalSource,
      alignment,
      focused,
      notes: [],
    }
    return gated(scan, breathing, options.states)
  }
}

function gated(scan: Scan, breathing: Breathing, count = USUAL_STATES): Estimate {
  const notes = [...breathing.notes]
  const gating = gatingOf(scan, breathing.signal, count, notes)
  const pooled = scan.frames > 1 ? `, pooled from the scan's own ${scan.frames} frames` : ''
  notes.push(
    note('gated', `The ${count} frames are states of breathing${pooled}. Frame 0 is at rest.`, {
      values: { states: count, levels: gating.levels },
    }),
  )
  return { ...breathing, method: 'gate', motion: noMotion(scan.profiles.count), gating, notes }
}
