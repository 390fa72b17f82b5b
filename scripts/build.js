// Builds out/, or the folder in STILLSCAN_OUT. With --if-stale, only if a source has changed.
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { writeNotices } from './notices.js'
import { filesAt, ROOT, runScript } from './project.js'

const SOURCES = [
  'bin',
  'electron',
  'main',
  'renderer',
  'scripts',
  'src',
  'electron.vite.config.ts',
  'package.json',
]
const KERNEL_SOURCES = ['src/numerics/kernels/assembly', 'scripts/build-kernels.js']
const KERNELS = join(ROOT, 'src/numerics/kernels/binary.generated.ts')

const out = resolve(ROOT, process.env.STILLSCAN_OUT ?? 'out')
const stampFile = join(out, '.sources')

/** @returns {boolean} */
function kernelsAreStale() {
  if (!existsSync(KERNELS)) return true
  const builtMs = statSync(KERNELS).mtimeMs
  return KERNEL_SOURCES.flatMap(filesAt).some((path) => statSync(path).mtimeMs > builtMs)
}

/** @returns {string} */
function digestOfSources() {
  const hash = createHash('sha256')
  for (const path of SOURCES.flatMap(filesAt)) {
    hash.update(relative(ROOT, path)).update(readFileSync(path))
  }
  return hash.digest('hex')
}

/**
 * A build outside the checkout must still find the libraries that are not bundled.
 * @returns {void}
 */
function linkDependencies() {
  const link = join(out, 'node_modules')
  if (!existsSync(link)) symlinkSync(join(ROOT, 'node_modules'), link, 'junction')
  writeFileSync(join(out, 'package.json'), '{ "type": "module" }\n')
}

if (kernelsAreStale()) runScript('scripts/build-kernels.js')

const digest = digestOfSources()
const isFresh = existsSync(stampFile) && readFileSync(stampFile, 'utf8') === digest
if (!(isFresh && process.argv.includes('--if-stale'))) {
  console.error('Building Stillscan…')
  rmSync(stampFile, { force: true })
  process.env.STILLSCAN_BUILD_DIGEST = digest
  runScript('node_modules/electron-vite/bin/electron-vite.js', 'build', '--logLevel', 'warn')
  writeNotices(out)
  if (process.env.STILLSCAN_OUT) linkDependencies()
  else runScript('scripts/build-types.js', join(out, 'types'))
  writeFileSync(stampFile, digest)
}
