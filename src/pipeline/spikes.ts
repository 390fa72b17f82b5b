import { findSpikes } from '../motion/spikes/find.ts'
import { mendedNotes, withPatches } from '../motion/spikes/patches.ts'
import type { Note } from '../scan/notes.ts'
import type { Scan } from '../scan/scan.ts'
import type { ScanRequest } from './request.ts'

/** `--motion auto` mends spikes. An export that records its motion also records these, or had none. */
export async function withoutSpikes(
  { scan, recipe, runner }: ScanRequest,
  notes: Note[],
): Promise<Scan> {
  const { settled, motion, search } = recipe
  const seeks = motion === 'auto' && search && !settled?.motion
  const found = seeks
    ? await findSpikes(scan, runner)
    : { patches: settled?.patches ?? [], notes: [] }
  const mended = withPatches(scan, found.patches)
  notes.push(...mendedNotes(scan, found.patches), ...found.notes)
  return mended
}
