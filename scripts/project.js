// For the scripts that run before anything is installed, on Node 20 too.
import { spawnSync } from 'node:child_process'
import { readdirSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'

export const ROOT = resolve(import.meta.dirname, '..')

/**
 * Runs a Node script in the project's folder, and ends this process if it fails. All that it prints
 * goes to standard error, since `npx stillscan` may build before a command whose output is read.
 * @param {string} script
 * @param {string[]} args
 * @returns {void}
 */
export function runScript(script, ...args) {
  runNode(ROOT, [script, ...args])
}

/**
 * @param {string} cwd
 * @param {string[]} args
 * @returns {void}
 */
function runNode(cwd, args) {
  const { status } = spawnSync(process.execPath, args, { cwd, stdio: ['ignore', 2, 2] })
  if (status !== 0) process.exit(status ?? 1)
}

/**
 * @param {string} folder
 * @param {string[]} args
 * @returns {void}
 */
export function runNpm(folder, ...args) {
  const npm = process.env.npm_execpath
  if (!npm) throw new Error('Run this script through npm, as package.json does.')
  runNode(folder, [npm, ...args])
}

/** @typedef {Record<string, { version: string, optional?: boolean } | undefined>} Packages */

/**
 * Whether a locked package is missing or has another version. The optional `node` counts only
 * under a Node that is too old to do without it.
 * @param {Packages} locked
 * @param {Packages} installed
 * @param {string} nodeVersion
 * @returns {boolean}
 */
export function lacksPackages(locked, installed, nodeVersion) {
  const isOld = parseInt(nodeVersion) < 22
  return Object.entries(locked).some(([path, wanted]) => {
    const isNeeded = path === 'node_modules/node' ? isOld : path !== '' && !wanted?.optional
    return isNeeded && installed[path]?.version !== wanted?.version
  })
}

/**
 * The file, or every file under the folder.
 * @param {string} path
 * @returns {string[]}
 */
export function filesAt(path) {
  const whole = resolve(ROOT, path)
  if (!statSync(whole).isDirectory()) return [whole]
  return readdirSync(whole)
    .sort()
    .flatMap((name) => filesAt(join(whole, name)))
}
