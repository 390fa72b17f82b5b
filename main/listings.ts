// Readers look beside every scan, so a batch would list a large folder thousands of times.
import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'

/** The coarsest step of a file system's clock, which is FAT's. No listing is kept for longer. */
const TICK_MS = 2000

let last: { key: string; listedAtMs: number; paths: readonly string[] } | undefined

/** The sorted paths in a folder, or none if it cannot be listed. */
export function listingOf(folder: string): readonly string[] {
  try {
    const stats = statSync(folder, { throwIfNoEntry: false })
    if (!stats?.isDirectory()) return []
    const changedAtMs = Math.max(stats.mtimeMs, stats.ctimeMs)
    const [key, nowMs] = [`${stats.ino} ${changedAtMs} ${folder}`, Date.now()]
    if (last?.key === key && Math.abs(nowMs - last.listedAtMs) < TICK_MS) return last.paths
    const paths = readdirSync(folder)
      .sort()
      .map((name) => join(folder, name))
    // A folder that changed within this tick could change again and keep its time.
    if (nowMs - changedAtMs > TICK_MS) last = { key, listedAtMs: nowMs, paths }
    return paths
  } catch {
    return []
  }
}
