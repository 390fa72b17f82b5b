import { findOffResonance, WIDEST_OFFSET_CYCLES } from '../recon/non-cartesian/off-resonance.ts'
import { InputError } from '../scan/input-error.ts'
import { noMotion } from '../scan/motion.ts'
import { note, rounded, warning, type Note } from '../scan/notes.ts'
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
    )
  const { dwellS, samples } = scan
  if (offResonance !== 'auto') {
    if (dwellS !== undefined) return offResonance * dwellS
    throw new InputError(
      `${scan.name} does not give the time between its samples, which --off-resonance needs.`,
      'Give it with --dwell US.',
    )
  }
  const found = await findOffResonance({
    scan,
    motion: noMotion(scan.profiles.count),
    options: {},
    runner,
    notes,
  })
  const size = dwellS
    ? `${rounded(found / dwellS, 4)} Hz`
    : `${rounded(found * samples)} cycles over a readout (--dwell US gives it in Hz)`
  notes.push(note(`The image is sharpest with an off-resonance of ${size}.`))
  if (Math.abs(found * samples) > WIDEST_OFFSET_CYCLES - 0.5)
    notes.push(warning('That off-resonance lies at the end of the search. Give it as a number.'))
  return found
}
