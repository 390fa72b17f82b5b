// One stack's search and verdict, as work for any thread.
import type { Scan } from '../../scan/scan.ts'
import { defineTask, inlineRunner } from '../../work/task.ts'
import type { Hints } from '../estimate.ts'
import { spreadPx } from '../score.ts'
import type { FirstGuess } from './first-guess.ts'
import { judge, type Judgement } from './judge.ts'
import { searchImages } from './search-images.ts'
import { searchPath, type Path } from './search.ts'
import type { Stack } from './stacks.ts'

export const STAGE = 'Finding the motion'

export interface StackInput {
  scan: Scan
  stack: Stack
  start: FirstGuess
  demodulation?: number
}

export type Searched = Path & Judgement

export const stackTask = defineTask('rigid-stack', (input: StackInput, context) =>
  searchStack(input, { runner: inlineRunner(context) }),
)

/** Reads one stack's images, searches for its path of poses, and judges whether to believe it. */
export async function searchStack(
  { scan, stack, start, demodulation }: StackInput,
  { runner, preview }: Pick<Hints, 'runner' | 'preview'>,
): Promise<Searched> {
  runner.progress(STAGE, 0)
  const images = await searchImages(scan, stack, start, { runner, demodulation })
  const path = searchPath(images, stack.areShots, start.poses, {
    preview,
    progress: (share) => runner.progress(STAGE, share),
  })
  return {
    ...path,
    ...judge(path, spreadPx(scan, path.poses)),
  }
}
