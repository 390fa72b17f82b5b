#!/usr/bin/env node
// Everything here is paid for by every command, so nothing is loaded before it is needed.

// better-sqlite3 crashes older versions.
const OLDEST_NODE = 22

// npm passes a signal only to the shell that it starts, and some shells die without passing it on.
if (/^(node bin\/)?"?stillscan\b/.test(process.env.npm_lifecycle_script ?? '')) {
  const shell = process.ppid
  setInterval(() => process.ppid === shell || process.kill(process.pid), 250).unref()
}

if (parseInt(process.versions.node) >= OLDEST_NODE) {
  const { enableCompileCache } = process.getBuiltinModule('node:module')
  const { directory } = enableCompileCache()
  // Workers find the cache through the environment.
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory
  await import(new URL('../out/main/cli.js', import.meta.url).href)
} else {
  const { handOver } = await import('./hand-over.js')
  await handOver(import.meta.url, OLDEST_NODE)
}
