// A breathing signal, or why a scan has none.
import { InputError } from '../../scan/input-error.ts'
import type { Note } from '../../scan/notes.ts'
import { change } from '../../scan/remedy.ts'
import type { Scan } from '../../scan/scan.ts'
import type { Findings } from '../estimate.ts'

/** Its findings can be spread into an estimate. `alignment` is there where the signal is the given trace's. */
export interface Breathing
  extends
    Required<Pick<Findings, 'signal' | 'signalSource'>>,
    Pick<Findings, 'alignment' | 'focused'> {
  notes: Note[]
}

export interface NoBreathing {
  /**
   * `no-centre`: the scan does not keep returning to k = 0. `too-short`: it is over within a breath
   * or two. `still`: its centre shows no rhythm. `flat-trace`: the given trace does not move.
   */
  reason: 'no-centre' | 'too-short' | 'still' | 'flat-trace'
}

/** Puts the reason why a scan shows no breathing into a sentence for people. */
export function whyNoBreathing({ name }: Scan, { reason }: NoBreathing): string {
  return {
    'no-centre': `${name} has no trace, and does not pass the centre of k-space often enough to show its breathing.`,
    'too-short': `${name} is too short to show any breathing.`,
    still: `No breathing was found in ${name}: the centre of its k-space has no rhythm above the noise.`,
    'flat-trace': `No breathing was found in the trace: it hardly moves during ${name}.`,
  }[reason]
}

/** The error of a correction that needs the breathing and finds none, with the ways out. */
export function noBreathingError(scan: Scan, missing: NoBreathing): InputError {
  const advice =
    missing.reason === 'flat-trace'
      ? 'Check --trace-column, --trace-unit and --trace-offset'
      : 'Give a recording of the breathing with --trace FILE'
  return new InputError(whyNoBreathing(scan, missing), `${advice}, or use --motion none.`, [
    { kind: 'attach', file: 'trace' },
    change('Correct nothing', { motion: 'none' }),
  ])
}
