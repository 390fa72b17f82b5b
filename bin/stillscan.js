#!/usr/bin/env node
// Everything here is paid for by every command, so nothing is loaded before it is needed.

// better-sqlite3 crashes older versions.
const OLDEST_NODE = 22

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
