import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { withFiles } from '../../main/files.ts'
import { readImage } from '../../src/formats/images/read-image.ts'
import type { ReadOptions } from '../../src/formats/read-options.ts'
import { readScan } from '../../src/formats/read-scan.ts'
import { readTrace, type TraceOptions } from '../../src/formats/traces/read-trace.ts'
import { readOptionsOf } from '../../src/pipeline/prepare.ts'
import { processScan } from '../../src/pipeline/process.ts'
import { parseRecipe, type RecipeInput } from '../../src/pipeline/recipe.ts'
import { inlineRunner } from '../../src/work/task.ts'
import { pythonPath } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'

export function scanOf(path: string, options?: ReadOptions) {
  return withFiles((files) => readScan(path, files, options))
}

export function traceOf(path: string, options?: TraceOptions) {
  return withFiles((files) => readTrace(path, files, options))
}

export function referenceOf(path: string) {
  return withFiles((files) => readImage(path, files))
}

export function reconstructed(path: string, input: RecipeInput = {}) {
  return withFiles(async (files) => {
    const recipe = parseRecipe(input)
    const scan = await readScan(path, files, readOptionsOf(recipe))
    const { image, notes } = await processScan({
      scan,
      recipe,
      runner: inlineRunner({ files, progress: () => undefined }),
    })
    return { scan, image, said: notes.map(({ text }) => text).join('\n') }
  })
}

/** The values of a float32 or complex64 .npy in C order, read without the code under test. */
export function npyValues(path: string): Float32Array {
  const bytes = readFileSync(path)
  return new Float32Array(Uint8Array.from(bytes.subarray(10 + bytes.readUInt16LE(8))).buffer)
}

/** The NRMSE after the best scale factor. */
export function misfit(values: ArrayLike<number>, truth: ArrayLike<number>): number {
  if (values.length !== truth.length)
    throw new Error(`${values.length} values, not ${truth.length}`)
  let [both, own, true2] = [0, 0, 0]
  for (let i = 0; i < values.length; i++) {
    both += values[i] * truth[i]
    own += values[i] ** 2
    true2 += truth[i] ** 2
  }
  return Math.sqrt(Math.max(0, 1 - (both * both) / (own * true2)))
}

export interface Case {
  file: string
  options: RecipeInput
  /** Of the image: frames, echoes, z, y and x. */
  shape?: number[]
  tolerance?: number
  /** A pattern that a note must match or, if there is no shape, the error. */
  says?: string
}

/** Runs a script of `python/`, which writes files, the true image of each, and a list of cases. */
export async function generate(script: string): Promise<{ folder: string; cases: Case[] }> {
  const folder = temporaryFolder()
  const output = await runTool(pythonPath()!, [
    '-B',
    join(import.meta.dirname, 'python', script),
    folder,
  ])
  return { folder, cases: JSON.parse(output) }
}
