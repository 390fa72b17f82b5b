import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join, resolve } from 'node:path'

export const ROOT = resolve(import.meta.dirname, '../..')

/** Real scans are other people's work, so they lie beside the checkout and not in it. */
export function dataPath(...parts: string[]): string {
  return join(ROOT, '../shared/data', ...parts)
}

function everyOnPath(name: string): string[] {
  const file = process.platform === 'win32' ? `${name}.exe` : name
  const folders = (process.env.PATH ?? '').split(delimiter)
  return folders.map((folder) => join(folder, file)).filter((path) => existsSync(path))
}

export function chromiumPath(): string | undefined {
  const names = ['chromium', 'chromium-browser', 'google-chrome']
  return process.env.STILLSCAN_CHROMIUM ?? names.flatMap(everyOnPath).at(0)
}

const FIND_MODULES = `import importlib.util as u, sys
sys.exit(not all(map(u.find_spec, ['scipy', 'h5py', 'nibabel'])))`
let python: string | undefined

/** The first Python that has SciPy, h5py and NiBabel, which need not be the first on the path. */
export function pythonPath(): string | undefined {
  python ??= ['/usr/bin/python3', ...everyOnPath('python3')].find(
    (path) => spawnSync(path, ['-c', FIND_MODULES]).status === 0,
  )
  return python
}

/** npm puts the bundled Node first on the path, so a system's older one is further along. */
export function node20Path(): string | undefined {
  return everyOnPath('node').find((path) =>
    spawnSync(path, ['--version'], { encoding: 'utf8' }).stdout?.startsWith('v20.'),
  )
}

function has(need: string): boolean {
  if (need === 'shared') return existsSync(dataPath())
  if (need === 'node20') return node20Path() !== undefined
  if (need === 'chromium') return chromiumPath() !== undefined
  if (need === 'scipy') return pythonPath() !== undefined
  return everyOnPath(need).length > 0
}

/** These do not come from a package registry, so a build machine may be without them. */
const OPTIONAL_IN_CI = ['shared', 'node20']

/**
 * For `describe.skipIf(lacks('shared', 'bart'))`. A need is `shared` (the real scans), `chromium`,
 * `node20`, `scipy` or the name of a command. In CI a missing browser or checker is a failure.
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
