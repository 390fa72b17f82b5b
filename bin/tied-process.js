import { spawn } from 'node:child_process'

/** @type {NodeJS.Signals[]} */
const FORWARDED = ['SIGINT', 'SIGTERM', 'SIGHUP']

/**
 * SIGKILL cannot be forwarded, and a child in a long loop cannot watch for its parent's end. So a
 * shell waits on a pipe, which closes when this process dies. Windows ends children by itself.
 * @param {number | undefined} pid
 * @returns {import('node:child_process').ChildProcess | undefined}
 */
function startWatchdog(pid) {
  if (pid === undefined || process.platform === 'win32') return undefined
  const script = `trap '' INT TERM HUP; read -r _; kill -KILL ${pid}`
  return spawn('/bin/sh', ['-c', script], { stdio: ['pipe', 'ignore', 'ignore'] }).on(
    'error',
    () => undefined,
  )
}

/**
 * Runs a program that gets this process's signals and does not outlive it.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<{ status: number | null, signal: NodeJS.Signals | null }>}
 */
export async function runTied(command, args, options) {
  const child = spawn(command, args, { stdio: 'inherit', ...options })
  const watchdog = startWatchdog(child.pid)
  const forward = (/** @type {NodeJS.Signals} */ signal) => child.kill(signal)
  for (const signal of FORWARDED) process.on(signal, forward)
  try {
    return await new Promise((resolve, reject) => {
      child.on('error', reject).on('exit', (status, signal) => resolve({ status, signal }))
    })
  } finally {
    watchdog?.kill('SIGKILL')
    for (const signal of FORWARDED) process.off(signal, forward)
  }
}
