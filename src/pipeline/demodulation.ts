import { findOffResonance, WIDEST_OFFSET_CYCLES } from '../recon/non-cartesian/off-resonance.ts'
import { InputError } from '../scan/input-error.ts'
import { note, rounded, warning, type Note } from '../scan/notes.ts'
import { ask, change } from '../scan/remedy.ts'
import type { ScanRequest } from './request.ts'

/** The recipe's off-resonance in cycles for each sample. */
export async function demodulationOf(
  { scan, recipe: { offResonance }, runner }: ScanRequest,
  notes: Note[],
): Promise<number | undefined> {
  if (offResonance === undefined || offResonance === 0) return undefined
  if (scan.kind === 'cartesian')
    throw new InputError(
      `${scan.name} is Cartesian, where off-resonance shifts the image and does not blur it.`,
      'Leave out --off-resonance.',
      [change('Leave it out', { offResonance: 0 })],
    )
  const { dwellS, samples } = scan
  if (offResonance !== 'auto') {
    if (dwellS !== undefined) return offResonance * dwellS
    throw new InputError(
      `${scan.name} does not give the time between its samples, which --off-resonance needs.`,
      'Give it with --dwell US.',
      ask('dwell'),
    )
  }
  const found = await findOffResonance(scan, runner)
  const size = dwellS
    ? `${rounded(found / dwellS, 4)} Hz`
    : `${rounded(found * samples)} cycles over a readout (--dwell US gives it in Hz)`
  notes.push(
    note('off-resonance-found', `The image is sharpest with an off-resonance of ${size}.`, {
      values: { cyclesPerSample: found },
    }),
  )
  if (Math.abs(found * samples) > WIDEST_OFFSET_CYCLES - 0.5)
    notes.push(
      warning(
        'off-resonance-at-limit',
        'That off-resonance lies at the end of the search. Give it as a number.',
        { remedies: ask('offResonance') },
      ),
    )
  return found
}
