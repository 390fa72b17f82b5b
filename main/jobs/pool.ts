import { Worker, type ResourceLimits } from 'node:worker_threads'
import { Cancelled, type Picture, type Task } from '../../src/work/task.ts'
import { unpackError, type JobMessage, type WorkerMessage } from './messages.ts'

export interface JobOptions {
  signal?: AbortSignal
  onProgress?: (stage: string, share: number) => void
  onPicture?: (picture: Picture) => void
}

interface Job extends JobOptions {
  message: JobMessage
  resolve(output: unknown): void
  reject(error: unknown): void
}

/** Workers that start when they are first needed, and take one job each at a time. */
export class Pool {
  readonly threads: number
  private readonly script: URL
  private readonly limits?: ResourceLimits
  private readonly waiting: Job[] = []
  private readonly workers = new Map<Worker, Job | undefined>()

  /** `script` calls `serveTasks`. */
  constructor(script: URL, threads: number, limits?: ResourceLimits) {
    this.script = script
    this.limits = limits
    this.threads = threads
  }

  async run<Input, Output>(
    task: Pick<Task<Input, Output>, 'name'> & Partial<Task<Input, Output>>,
    input: Input,
    options: JobOptions = {},
  ): Promise<Output> {
    const cancelled = new Int32Array(new SharedArrayBuffer(4))
    const cancel = (): void => void Atomics.store(cancelled, 0, 1)
    options.signal?.addEventListener('abort', cancel)
    try {
      return (await new Promise((resolve, reject) => {
        this.waiting.push({
          ...options,
          message: { task: task.name, input, cancelled },
          resolve,
          reject,
        })
        this.dispatch()
      })) as Output
    } finally {
      options.signal?.removeEventListener('abort', cancel)
    }
  }

  /** Starts every worker now, so that they are ready when the work comes. */
  warmUp(): void {
    while (this.workers.size < this.threads) this.start()
  }

  async close(): Promise<void> {
    for (const job of [...this.waiting.splice(0), ...this.workers.values()])
      job?.reject(new Cancelled())
    const workers = [...this.workers.keys()]
    this.workers.clear()
    await Promise.all(workers.map((worker) => worker.terminate()))
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const idle = [...this.workers].find(([, job]) => !job)?.[0]
      if (!idle && this.workers.size >= this.threads) return
      const [job] = this.waiting.splice(0, 1)
      if (job.signal?.aborted) {
        job.reject(new Cancelled())
        continue
      }
      const worker = idle ?? this.start()
      try {
        worker.postMessage(job.message)
        this.workers.set(worker, job)
        worker.ref()
      } catch (error) {
        job.reject(error)
      }
    }
  }

  private start(): Worker {
    // The flags of a program that imports the library, such as --input-type, would stop a worker.
    const worker = new Worker(this.script, { execArgv: [], resourceLimits: this.limits })
    worker.on('message', (message: WorkerMessage) => this.receive(worker, message))
    worker.on('error', (error: Error) => this.bury(worker, error.message))
    worker.on('exit', (code) => this.bury(worker, `exit status ${code}`))
    worker.unref()
    this.workers.set(worker, undefined)
    return worker
  }

  private receive(worker: Worker, message: WorkerMessage): void {
    const job = this.workers.get(worker)
    if (!job) return
    if (message.kind === 'progress') return tellProgress(job, message)
    if (message.kind === 'picture') return job.onPicture?.(message.picture)
    this.workers.set(worker, undefined)
    worker.unref()
    if (message.kind === 'output') job.resolve(message.output)
    else job.reject(unpackError(message.error))
    this.dispatch()
  }

  /** A worker that dies fails its own job, and another takes its place. */
  private bury(worker: Worker, cause: string): void {
    this.workers.get(worker)?.reject(new Error(`A worker stopped unexpectedly (${cause}).`))
    if (this.workers.delete(worker)) this.dispatch()
  }
}

/** A listener that throws ends its job, as it would if the task ran on its own thread. */
function tellProgress(job: Job, { stage, share }: { stage: string; share: number }): void {
  try {
    job.onProgress?.(stage, share)
  } catch (error) {
    Atomics.store(job.message.cancelled, 0, 1)
    job.reject(error)
  }
}
