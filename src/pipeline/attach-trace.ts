import { readTrace, type TraceOptions } from '../formats/traces/read-trace.ts'
import { THESIS } from '../motion/trace/mask.ts'
import type { Files } from '../scan/files.ts'
import type { Note } from '../scan/notes.ts'
import type { Recipe } from './recipe.ts'

/** The recipe with the samples of a trace file in it, and what the reader had to assume. */
export async function attachTrace(
  recipe: Recipe,
  path: string,
  files: Files,
  options: TraceOptions = {},
): Promise<{ recipe: Recipe; notes: Note[] }> {
  const usualUnit = recipe.preset === 'thesis' ? THESIS.traceUnit : undefined
  const { trace, notes, isBelt, scanStartS, scanEndS } = await readTrace(path, files, {
    ...options,
    usualUnit,
  })
  return { recipe: { ...recipe, trace: { ...trace, isBelt, scanStartS, scanEndS } }, notes }
}
