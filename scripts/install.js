// Installs the locked dependencies unless they are there already.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { lacksPackages, ROOT, runNpm } from './project.js'

/**
 * @param {string} lockFile
 * @returns {Record<string, { version: string, optional?: boolean }>}
 */
function packagesIn(lockFile) {
  const path = join(ROOT, lockFile)
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {}
}

const installed = packagesIn('node_modules/.package-lock.json')
if (lacksPackages(packagesIn('package-lock.json'), installed, process.versions.node)) {
  console.error('Installing the dependencies…')
  // `npm ci` starts by deleting node_modules, with the Node that may be running this script.
  const command = Object.keys(installed).length === 0 ? ['ci'] : ['install', '--no-save']
  runNpm(ROOT, ...command, '--include=dev', '--include=optional', '--no-audit', '--no-fund')
}
