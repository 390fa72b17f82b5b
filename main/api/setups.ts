// Playback names its scan, recipe and correction by a short id, so that a frame's request is small.
import { randomUUID } from 'node:crypto'
import { serialize } from 'node:v8'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import type { Setup } from '../../src/protocol/answers.ts'
import { InputError } from '../../src/scan/input-error.ts'
import type { Motion } from '../../src/scan/motion.ts'
import type { SourceStamp } from '../files.ts'

/** What a worker finds out about a scan and a recipe. */
export type Findings = Omit<Setup, 'id'> & { motion: Motion; sources: SourceStamp[] }

export interface HeldSetup {
  id: string
  path: string
  recipe: Recipe
  /** Packed, since every request takes it along and only the first needs it. */
  motion: Uint8Array
  demodulation?: number
  sources: SourceStamp[]
}

/** A drag makes many setups, of which only the last is used again. */
const MOST_DRAFTS = 32
const MOST_KEPT = 64

export class Setups {
  private readonly drafts = new Map<string, HeldSetup>()
  private readonly kept = new Map<string, HeldSetup>()

  hold<Found extends Findings>(
    job: Pick<HeldSetup, 'path' | 'recipe'>,
    { sources, motion, ...found }: Found,
  ): Omit<Found, 'sources' | 'motion'> & { id: string } {
    const id = randomUUID()
    const isDraft = job.recipe.motion !== 'none' && !('image' in found)
    const [shelf, most] = isDraft ? [this.drafts, MOST_DRAFTS] : [this.kept, MOST_KEPT]
    shelf.set(id, {
      id,
      path: job.path,
      recipe: job.recipe,
      motion: serialize(motion),
      demodulation: found.correction.demodulation,
      sources,
    })
    for (const old of [...shelf.keys()].slice(0, -most)) shelf.delete(old)
    return { ...found, id }
  }

  get(id: string): HeldSetup {
    const shelf = this.drafts.has(id) ? this.drafts : this.kept
    const setup = shelf.get(id)
    if (!setup) throw new InputError('This scan is no longer held in memory.', 'Open it again.')
    shelf.delete(id)
    shelf.set(id, setup)
    return setup
  }
}
