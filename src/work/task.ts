import type { Files } from '../scan/files.ts'

/** A coarse magnitude image of the whole field of view: x fastest, along the output's axes, in any unit. */
export interface Picture {
  shape: [x: number, y: number, z: number]
  values: Float32Array
}

export interface TaskContext {
  files: Files
  /** Reports how far a stage has come, from 0 to 1. Throws `Cancelled` once the work is unwanted. */
  progress(stage: string, share: number): void
  /** Sends a picture of the work so far to whoever asked for it. */
  preview?(picture: Picture): void
}

/** Work that may run on another thread, so its input and output are plain data. */
export interface Task<Input, Output> {
  name: string
  run(input: Input, context: TaskContext): Output | Promise<Output>
}

export function defineTask<Input, Output>(
  name: string,
  run: Task<Input, Output>['run'],
): Task<Input, Output> {
  return { name, run }
}

/** Runs tasks, on workers where it has them. */
export interface Runner extends TaskContext {
  threads: number
  /** `onShare` is told how far the task has come. It may throw `Cancelled`. */
  run<Input, Output>(
    task: Task<Input, Output>,
    input: Input,
    onShare?: (share: number) => void,
  ): Promise<Output>
}

export class Cancelled extends Error {
  override readonly name = 'Cancelled'
}

/** Runs every task on the calling thread. */
export function inlineRunner(context: TaskContext): Runner {
  const quiet = withoutReports(context)
  const telling = (onShare: (share: number) => void): TaskContext => ({
    ...context,
    progress: (stage, share) => (stage === '' ? quiet.progress(stage, share) : onShare(share)),
  })
  return {
    ...context,
    threads: 1,
    run: async (task, input, onShare) => task.run(input, onShare ? telling(onShare) : quiet),
  }
}

/** Starting the workers takes about as long as this many operations on samples or voxels. */
const WORTH_WORKERS = 3e6

/** The runner itself, or an inline one if the work is over before a worker would have started. */
export function runnerFor(runner: Runner, operations: number): Runner {
  return operations < WORTH_WORKERS ? inlineRunner(runner) : runner
}

/** For one step of a longer job: it can still be cancelled, but the job reports the progress. */
export function withoutReports<Context extends TaskContext>(context: Context): Context {
  return { ...context, progress: () => context.progress('', 0) }
}

/**
 * Runs one task for each input and yields the outputs in order, so that sums over them do not
 * depend on the number of threads. Only a few outputs are held at a time.
 */
export async function* mapInOrder<Input, Output>(
  runner: Runner,
  stage: string,
  task: Task<Input, Output>,
  inputs: readonly Input[],
): AsyncGenerator<Output> {
  const ahead = runner.threads > 1 ? runner.threads + 1 : 1
  const running: Promise<Output>[] = []
  let furthest = 0
  /** Tasks that run side by side keep pace, so one's share stands for them all. */
  const report = (first: number, share: number): void => {
    const beside = Math.min(runner.threads, inputs.length - first)
    furthest = Math.max(furthest, (first + beside * share) / inputs.length)
    runner.progress(stage, furthest)
  }
  for (let started = 0, done = 0; done < inputs.length; done++) {
    report(done, 0)
    while (started < Math.min(inputs.length, done + ahead)) {
      const n = started++
      const output = runner.run(task, inputs[n], (share) => report(n - (n % runner.threads), share))
      // A failure is thrown below, in its turn, or never if an earlier one ends the loop.
      output.catch(() => undefined)
      running.push(output)
    }
    yield await running.splice(0, 1)[0]
  }
}

export async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const list: Item[] = []
  for await (const item of items) list.push(item)
  return list
}
