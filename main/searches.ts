import type { Estimate, Estimator } from '../src/motion/estimate.ts'
import { estimatorFor } from '../src/motion/estimators.ts'
import type { Cache } from './library/cache.ts'

/** Keeps what a search for motion found, so that dropping a shot or changing the fill does not repeat it. */
export class Searches {
  private last?: { key: string; found: Estimate }

  /** `key` names the scan and all of the recipe that an estimator reads. */
  estimator(key: string, cache?: Cache): Estimator {
    return async (scan, hints) => {
      const known =
        this.last?.key === key ? this.last.found : (cache?.get(key) as Estimate | undefined)
      const found = known ?? (await estimatorFor(scan, hints)(scan, hints))
      if (!known && (found.evidence || found.focused || found.method === 'rigid'))
        cache?.set(key, found)
      this.last = { key, found }
      return found
    }
  }
}
