import { InputError } from '../scan/input-error.ts'
import { ask, change } from '../scan/remedy.ts'
import type { ReadOptions } from './read-options.ts'

/** One way to read a file. Opening it again with `options` added to the recipe picks it. */
export interface Candidate {
  label: string
  options: ReadOptions
}

/** A file that can be read in several ways, of which only its owner knows the right one. */
export class AmbiguousInput extends InputError {
  readonly candidates: Candidate[]

  /** `asked` are the settings that settle it where no candidate does. */
  constructor(
    cause: string,
    wayOut: string,
    candidates: Candidate[],
    asked: (keyof ReadOptions)[] = [],
  ) {
    const picks = candidates.map(({ label, options }) => change(label, { ...options }))
    super(cause, wayOut, [...picks, ...ask(...asked)])
    this.candidates = candidates
  }
}
