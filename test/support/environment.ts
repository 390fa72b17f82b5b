import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { checkerPath } from './checkers.ts'

export const ROOT = resolve(import.meta.dirname, '../..')

/** Real scans are other people's work, so they lie beside the checkout and not in it. */
export function dataPath(...parts: string[]): string {
  return join(ROOT, '../shared/data', ...parts)
}

export function chromiumPath(): string | undefined {
  return process.env.STILLSCAN_CHROMIUM ?? checkerPath('chromium')
}

/** The first Python that has SciPy, h5py and NiBabel. */
export function pythonPath(): string | undefined {
  return checkerPath('scipy')
}

export function node20Path(): string | undefined {
  return checkerPath('node20')
}

function has(need: string): boolean {
  if (need === 'shared') return existsSync(dataPath())
  return (need === 'chromium' ? chromiumPath() : checkerPath(need)) !== undefined
}

/** These do not come from a package registry, so a build machine may be without them. */
const OPTIONAL_IN_CI = ['shared', 'node20']

/**
 * For `describe.skipIf(lacks('shared', 'bart'))`. A need is `shared` (the real scans), or one
 * of the programs in `checkers.ts`. In CI a missing browser or checker is a failure.
 */
export function lacks(...needs: string[]): boolean {
  const missing = needs.filter((need) => !has(need))
  const required = missing.filter((need) => !OPTIONAL_IN_CI.includes(need))
  if (process.env.CI === 'true' && required.length > 0) {
    throw new Error(`Missing: ${required.join(', ')}. Add the package to .ci/run.`)
  }
  if (missing.length > 0) console.warn(`Skipping tests for want of: ${missing.join(', ')}`)
  return missing.length > 0
}
