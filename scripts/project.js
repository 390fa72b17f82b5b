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
  const { status } = spawnSync(process.execPath, [script, ...args], {
    cwd: ROOT,
    stdio: ['ignore', 2, 2],
  })
  if (status !== 0) process.exit(status ?? 1)
}

/**
 * @param {string[]} args
 * @returns {void}
 */
export function runNpm(...args) {
  const npm = process.env.npm_execpath
  if (!npm) throw new Error('Run this script through npm, as package.json does.')
  runScript(npm, ...args)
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
