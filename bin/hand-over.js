import { createRequire } from 'node:module'
import { runTied } from './tied-process.js'

// An import of a built-in module evaluates all its lazy parts, which require leaves alone.
const require = createRequire(import.meta.url)

/** @returns {string | undefined} */
function bundledNode() {
  try {
    return require.resolve(process.platform === 'win32' ? 'node/bin/node.exe' : 'node/bin/node')
  } catch {
    return undefined
  }
}

/**
 * Runs the launcher again under the `node` package, and ends as that process does.
 * @param {string} launcherUrl
 * @param {number} oldestNode
 * @returns {Promise<void>}
 */
export async function handOver(launcherUrl, oldestNode) {
  const node = bundledNode()
  if (node === undefined) {
    console.error(
      `Stillscan needs Node ${oldestNode} or newer. This is ${process.version}, and the copy that comes with Stillscan is not installed.\n` +
        'Use a newer Node, or run "npm install --include=optional" and "npm rebuild node" where Stillscan is installed, with install scripts allowed.',
    )
    process.exit(1)
  }
  const launcher = require('node:url').fileURLToPath(launcherUrl)
  const { status, signal } = await runTied(node, [launcher, ...process.argv.slice(2)])
  if (signal) process.kill(process.pid, signal)
  process.exit(status ?? 1)
}
