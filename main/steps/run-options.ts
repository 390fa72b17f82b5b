export interface RunOptions {
  /** The most workers to use. Default: one for each core. */
  threads?: number
  /** Shares the command line's cache, for a scan that is given by its path. Default: false. Without effect before Node 22. */
  cache?: boolean
  /** Aborting rejects the call with `Cancelled`. */
  signal?: AbortSignal
  /** `share` runs from 0 to 1 in each stage. */
  onProgress?: (stage: string, share: number) => void
}
