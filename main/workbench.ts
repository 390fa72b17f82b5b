// Opens and reconstructs files on the worker pool, through the cache.
import { createHash } from 'node:crypto'
import { availableParallelism } from 'node:os'
import { dirname, extname, join, resolve } from 'node:path'
import { readScan } from '../src/formats/read-scan.ts'
import { prepareScan, readOptionsOf } from '../src/pipeline/prepare.ts'
import { processScan, type Result } from '../src/pipeline/process.ts'
import { FILE_KEYS, type Recipe } from '../src/pipeline/recipe.ts'
import { InputError } from '../src/scan/input-error.ts'
import type { Scan } from '../src/scan/scan.ts'
import { Cancelled, inlineRunner, type Runner } from '../src/work/task.ts'
import { namesakesOf, stampOf, withFiles, type SourceStamp } from './files.ts'
import { fingerprintOf } from './fingerprint.ts'
import { Pool, type JobOptions } from './jobs/pool.ts'
import { withSharedScan } from './jobs/shared-scan.ts'
import type { Cache } from './library/cache.ts'
import { workerUrl } from './locations.ts'
import { threadsThatFit } from './memory.ts'
import { VERSION } from './version.ts'

/** Part of every cache key. Raise it with any change to what a reader or a reconstruction gives. */
const ALGORITHM_VERSION = 1
/** Filled in by the build, so that one build never takes the results of another. */
const BUILD_DIGEST = process.env.STILLSCAN_BUILD_DIGEST

export interface WorkbenchOptions {
  /** Default: true. */
  cache?: boolean
  /** Default: one for each core. */
  threads?: number
}

export interface OpenedScan {
  /** As read; `prepareScan` adds what a recipe says. */
  scan: Scan
  /** Every file that went into it. */
  sources: SourceStamp[]
}

export interface Reconstruction extends Result, OpenedScan {
  /** Prepared by the recipe. */
  scan: Scan
  recipe: Recipe
  sourceFingerprint: string
}

export class Workbench {
  private readonly pool: Pool
  private readonly usesCache: boolean
  private cache?: Promise<Cache>
  /** The last few scans, since the window asks for the same one at every step. */
  private readonly recent = new Map<string, OpenedScan>()

  constructor({ cache = true, threads = availableParallelism() }: WorkbenchOptions = {}) {
    this.pool = new Pool(workerUrl('jobs/compute-worker'), threads)
    this.usesCache = cache
  }

  /** Runs `work` with the workers, and with files that are closed afterwards. */
  withRunner<Output>(
    work: (runner: Runner) => Output | Promise<Output>,
    { signal, onProgress }: JobOptions = {},
  ): Promise<Output> {
    const { pool } = this
    const progress = (stage: string, share: number): void => {
      if (signal?.aborted) throw new Cancelled()
      if (stage !== '') onProgress?.(stage, share)
    }
    return withFiles((files) =>
      work(
        pool.threads === 1
          ? inlineRunner({ files, progress })
          : {
              files,
              progress,
              threads: pool.threads,
              run: (task, input) => pool.run(task, withSharedScan(input), { signal }),
            },
      ),
    )
  }

  async openScan(path: string, recipe: Recipe): Promise<OpenedScan> {
    const options = readOptionsOf(withFilesFound(recipe, path))
    const key = keyOf('scan', resolve(path), namesakesOf(path), options)
    const known =
      this.recent.get(key) ?? ((await this.stored())?.get(key) as OpenedScan | undefined)
    const opened =
      known && isUnchanged(known.sources)
        ? known
        : await withFiles(async (files) => ({
            scan: await readScan(path, files, options),
            sources: files.opened(),
          }))
    // A scan that is held in memory is read as quickly from its own file.
    if (opened !== known && opened.scan.storage.kind !== 'memory')
      (await this.stored())?.set(key, opened)
    this.recent.delete(key)
    this.recent.set(key, opened)
    for (const old of [...this.recent.keys()].slice(0, -3)) this.recent.delete(old)
    return opened
  }

  /** The scan that `recipe.static` names, read as the scan at `path` is. */
  async openStill(path: string, recipe: Recipe): Promise<OpenedScan | undefined> {
    const found = withFilesFound(recipe, path)
    return found.static === undefined ? undefined : this.openScan(found.static, found)
  }

  async reconstruct(path: string, recipe: Recipe, job: JobOptions = {}): Promise<Reconstruction> {
    const opened = await this.openScan(path, recipe)
    const still = await this.openStill(path, recipe)
    const sources = [...opened.sources, ...(still?.sources ?? [])]
    const key = keyOf('result', sources, recipe)
    let result = (await this.stored())?.get(key) as
      (Result & Pick<Reconstruction, 'sourceFingerprint'>) | undefined
    if (!result) {
      const mostThreads = threadsThatFit(prepareScan(opened.scan, recipe), recipe)
      result = await this.withRunner(
        async (runner) => ({
          ...(await processScan({
            scan: opened.scan,
            still: still?.scan,
            recipe,
            runner: { ...runner, threads: Math.min(runner.threads, mostThreads) },
          })),
          sourceFingerprint: fingerprintOf(
            opened.sources.map((source) => source.path),
            runner.files,
          ),
        }),
        job,
      )
      if (!isUnchanged(sources))
        throw new InputError(
          `${opened.scan.name} changed while it was being read.`,
          'Wait until it has been copied, and try again.',
        )
      ;(await this.stored())?.set(key, result)
    }
    return { ...result, scan: prepareScan(opened.scan, recipe), sources, recipe }
  }

  async close(): Promise<void> {
    await this.pool.close()
  }

  private async stored(): Promise<Cache | undefined> {
    if (this.usesCache) this.cache ??= import('./library/cache.ts').then(({ Cache }) => new Cache())
    return this.cache
  }
}

function keyOf(...parts: unknown[]): string {
  return createHash('sha256')
    .update(JSON.stringify([VERSION, ALGORITHM_VERSION, BUILD_DIGEST, ...parts]))
    .digest('hex')
}

function isUnchanged(sources: readonly SourceStamp[]): boolean {
  return sources.every(({ path, stamp }) => stampOf(path) === stamp)
}

/** A recipe from an export names its files without their folders, so they are sought beside the scan. */
function withFilesFound(recipe: Recipe, scanPath: string): Recipe {
  const found = { ...recipe }
  for (const key of FILE_KEYS) {
    const name = recipe[key]
    if (name === undefined) continue
    const beside = join(dirname(resolve(scanPath)), name)
    if (extname(name) !== '' && stampOf(beside) !== '') found[key] = beside
  }
  return found
}
