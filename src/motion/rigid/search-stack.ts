// One stack's search and verdict, as work for any thread.
import type { Pose } from '../../scan/motion.ts'
import type { Scan } from '../../scan/scan.ts'
import { defineTask, inlineRunner } from '../../work/task.ts'
import type { Hints } from '../estimate.ts'
import { spreadPx } from '../score.ts'
import { judge, type Judgement } from './judge.ts'
import { searchImages } from './search-images.ts'
import { searchPath, type Path } from './search.ts'
import type { Stack } from './stacks.ts'

export const STAGE = 'Finding the motion'

export interface StackInput {
  scan: Scan
  stack: Stack
  /** A pose for each run to start from. */
  start: Pose[]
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
  const images = await searchImages(scan, stack, { runner, demodulation })
  const path = searchPath(images, stack.areShots, start, {
    preview,
    progress: (share) => runner.progress(STAGE, share),
  })
  return {
    ...path,
    ...judge(path, spreadPx(scan, path.poses)),
  }
}
