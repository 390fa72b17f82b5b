import { readTrace, type TraceOptions } from '../formats/traces/read-trace.ts'
import { THESIS } from '../motion/trace/mask.ts'
import type { Files } from '../scan/files.ts'
import { note, type Note } from '../scan/notes.ts'
import type { Trace } from '../scan/trace.ts'
import { prepareScan } from './prepare.ts'
import { parseRecipe, type Recipe } from './recipe.ts'

/** The recipe with the samples of a trace file in it, and what the reader had to assume. */
export async function attachTrace(
  recipe: Recipe,
  path: string,
  files: Files,
  options: TraceOptions = {},
): Promise<{ recipe: Recipe & { trace: Trace }; columns: string[]; notes: Note[] }> {
  const usualUnit = recipe.preset === 'thesis' ? THESIS.traceUnit : undefined
  const { mix, data, allowPartial, duration, tr } = recipe
  const reading = await readTrace(
    path,
    files,
    { ...options, usualUnit },
    {
      options: { mix, data, allowPartial },
      prepare: (scan) => prepareScan(scan, parseRecipe({ duration, tr })),
    },
  )
  const { trace, columns, notes, isBelt, scanStartS, scanEndS, axis, nominalDurationS } = reading
  const attached = { ...recipe, trace: { ...trace, isBelt, scanStartS, scanEndS } }
  // The scan must share the clock that was made up for its own trace.
  if (nominalDurationS !== undefined) attached.duration = nominalDurationS
  if (axis && recipe.motionAxis === undefined) {
    attached.motionAxis = axis
    notes.push(
      note(
        'navigator-axis',
        `${trace.name} runs along ${axis}, which is taken as the direction of the motion. --motion-axis overrides this.`,
        { values: { axis } },
      ),
    )
  }
  return { recipe: attached, columns, notes }
}
