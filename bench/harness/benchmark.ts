import { CLI } from '../../test/support/cli.ts'
import type { Finding } from './findings.ts'
import type { Cost, Step, Work } from './measure.ts'

export interface Bench {
  /** An empty folder, in which every step runs. It is removed afterwards. */
  folder: string
  /** Runs a step without measuring it, and returns its standard output. */
  run(step: Step): string
  /** The cost of each contender, over runs in which they take turns. */
  race<Name extends string>(
    contenders: Record<Name, Work>,
    mostRepeats?: number,
  ): Promise<Record<Name, Cost>>
}

export interface Benchmark {
  description: string
  /** As for `lacks` in the tests: `shared`, `chromium`, `scipy` or the name of a command. */
  needs: string[]
  run(bench: Bench): AsyncIterable<Finding>
}

export function stillscan(...args: string[]): Step {
  return [process.execPath, CLI, ...args]
}
