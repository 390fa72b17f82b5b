// Installs the locked dependencies unless they are there already.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT, runNpm } from './project.js'

/**
 * @param {string} lockFile
 * @returns {Record<string, { version: string, optional?: boolean }>}
 */
function packagesIn(lockFile) {
  const path = join(ROOT, lockFile)
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {}
}

const installed = packagesIn('node_modules/.package-lock.json')
const isStale = Object.entries(packagesIn('package-lock.json')).some(
  ([path, { version, optional }]) =>
    path !== '' && !optional && installed[path]?.version !== version,
)

if (isStale) {
  console.error('Installing the dependencies…')
  // `npm ci` starts by deleting node_modules, with the Node that may be running this script.
  const command = Object.keys(installed).length === 0 ? ['ci'] : ['install', '--no-save']
  runNpm(...command, '--include=dev', '--no-audit', '--no-fund')
}
