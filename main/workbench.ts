// Opens and reconstructs files on the worker pool, through the cache.
import { availableParallelism } from 'node:os'
import { dirname, extname, join, resolve } from 'node:path'
import { readScan } from '../src/formats/read-scan.ts'
import { prepareScan, readOptionsOf } from '../src/pipeline/prepare.ts'
import { processPrepared, type Result } from '../src/pipeline/process.ts'
import { FILE_KEYS, searchedRecipe, type Recipe } from '../src/pipeline/recipe.ts'
import type { ScanRequest } from '../src/pipeline/request.ts'
import { checkResult } from '../src/recon/check/check-result.ts'
import { InputError } from '../src/scan/input-error.ts'
import type { Scan } from '../src/scan/scan.ts'
import { Cancelled, inlineRunner, type Runner } from '../src/work/task.ts'
import { namesakesOf, stampOf, withFiles, type SourceStamp } from './files.ts'
import { digestOf, fingerprintOf } from './fingerprint.ts'
import { Pool, type JobOptions } from './jobs/pool.ts'
import { withSharedScan } from './jobs/shared-scan.ts'
import type { Cache } from './library/cache.ts'
import { workerUrl } from './locations.ts'
import { openMaps } from './maps.ts'
import { threadsThatFit } from './memory.ts'
import { Searches } from './searches.ts'
import { settledKey } from './settled.ts'
import { VERSION } from './version.ts'

/** Part of every cache key. Raise it with any change to what a reader or a reconstruction gives. */
const ALGORITHM_VERSION = 2
/** Filled in by the build, so that one build never takes the results of another. */
const BUILD_DIGEST = process.env.STILLSCAN_BUILD_DIGEST

/** Tasks keep their data in typed arrays, so more room for young objects would only fill with garbage. */
const WORKER_LIMITS = { maxYoungGenerationSizeMb: 6 }

export interface WorkbenchOptions {
  /** Default: true. */
  cache?: boolean
  /** Default: one for each core. */
  threads?: number
}

interface OpenedScan {
  /** As read; `prepareScan` adds what a recipe says. */
  scan: Scan
  /** Every file that went into it. */
  sources: SourceStamp[]
}

export interface OpenedRequest {
  request: Omit<ScanRequest, 'runner'>
  sources: SourceStamp[]
}

export interface Reconstruction extends Result, OpenedScan {
  /** Prepared by the recipe. */
  scan: Scan
  recipe: Recipe
  sourceFingerprint: string
}

export interface ReconstructionJob extends JobOptions, Pick<ScanRequest, 'wantsMaps'> {
  /** Is told each reconstruction, whether it was computed or cached. */
  onResult?(result: Reconstruction): void
}

export class Workbench {
  private readonly pool: Pool
  private readonly usesCache: boolean
  private cache?: Promise<Cache>
  /** The last few scans, since the window asks for the same one at every step. */
  private readonly recent = new Map<string, OpenedScan>()
  private readonly searches = new Searches()

  constructor({ cache = true, threads = availableParallelism() }: WorkbenchOptions = {}) {
    this.pool = new Pool(workerUrl('jobs/compute-worker'), threads, WORKER_LIMITS)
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
              run: (task, input, onShare) =>
                pool.run(task, withSharedScan(input), {
                  signal,
                  onProgress: (_, share) => onShare?.(share),
                }),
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

  /** The scan prepared by the recipe, with every file that the recipe names. */
  async openRequest(
    path: string,
    recipe: Recipe,
  ): Promise<OpenedRequest & { sourceFingerprint(): Promise<string> }> {
    const opened = await this.openScan(path, recipe)
    const paths = opened.sources.map((source) => source.path)
    let fingerprint: Promise<string> | undefined
    const sourceFingerprint = (): Promise<string> =>
      (fingerprint ??= withFiles((files) => fingerprintOf(paths, files)))
    return { ...(await this.requestOf(opened, path, recipe, sourceFingerprint)), sourceFingerprint }
  }

  /** The same for a scan that has been read. The recipe's files are sought beside `path`. */
  async requestOf(
    opened: OpenedScan,
    path: string,
    recipe: Recipe,
    sourceFingerprint: () => Promise<string>,
  ): Promise<OpenedRequest> {
    const still = await this.openStill(path, recipe)
    const scan = prepareScan(opened.scan, recipe)
    const { maps, notes, sources } = await openMaps(withFilesFound(recipe, path).maps, scan, recipe)
    const isSettled =
      recipe.settled && recipe.settled.for === settledKey(await sourceFingerprint(), recipe)
    return {
      request: {
        scan: notes.length > 0 ? { ...scan, notes: [...scan.notes, ...notes] } : scan,
        maps,
        still: still && prepareScan(still.scan, recipe),
        recipe: isSettled ? recipe : { ...recipe, settled: undefined },
      },
      sources: [...opened.sources, ...(still?.sources ?? []), ...sources],
    }
  }

  async reconstruct(
    path: string,
    asked: Recipe,
    job: ReconstructionJob = {},
  ): Promise<Reconstruction> {
    const { request, sources, sourceFingerprint } = await this.openRequest(path, asked)
    const { scan, recipe } = request
    const { wantsMaps } = job
    const key = keyOf('result', sources, recipe, wantsMaps)
    let result = (await this.stored())?.get(key) as
      (Result & Pick<Reconstruction, 'sourceFingerprint'>) | undefined
    if (!result) {
      const searchKey = keyOf('search', sources, searchedRecipe(recipe))
      const estimator =
        recipe.motion === 'none' || recipe.settled
          ? undefined
          : this.searches.estimator(searchKey, await this.stored())
      result = {
        ...(await this.process({ ...request, wantsMaps, estimator }, job)),
        sourceFingerprint: await sourceFingerprint(),
      }
      if (!isUnchanged(sources))
        throw new InputError(
          `${scan.name} changed while it was being read.`,
          'Wait until it has been copied, and try again.',
        )
      ;(await this.stored())?.set(key, result)
    }
    const made = { ...result, scan, sources, recipe }
    job.onResult?.(made)
    return made
  }

  /** For a prepared scan, on as many workers as its memory allows, and without the cache. */
  process(request: Omit<ScanRequest, 'runner'>, job: JobOptions = {}): Promise<Result> {
    const most = threadsThatFit(request.scan, request.recipe)
    return this.withRunner(async (runner) => {
      const result = await processPrepared({
        preview: job.onPicture,
        ...request,
        runner: { ...runner, threads: Math.min(runner.threads, most) },
      })
      const found = checkResult(request.scan, result, runner.files)
      return { ...result, notes: [...result.notes, ...found] }
    }, job)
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
  return digestOf([VERSION, ALGORITHM_VERSION, BUILD_DIGEST, ...parts])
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
