// Builds this system's installers. Arguments go to electron-builder.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT, runNpm } from './project.js'

// Fetched on demand: it is larger than all the other tools, and only packaging needs it.
const BUILDER = 'electron-builder@26.18.1'
const COPIED = [
  'out/main',
  'out/preload',
  'out/renderer',
  'resources',
  'LICENSE',
  'package-lock.json',
]

const app = join(ROOT, 'dist/app')
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
const { name, productName, version, description, license, type, main, allowScripts } = manifest
// The npm package depends on both runtimes. An installer is its own, and must hold neither.
// zod is there for the library's types.
const { electron, node, zod, ...dependencies } = manifest.dependencies
const staged = {
  name,
  productName,
  version,
  description,
  license,
  type,
  main,
  allowScripts,
  dependencies,
}

rmSync(app, { recursive: true, force: true })
for (const path of COPIED) cpSync(join(ROOT, path), join(app, path), { recursive: true })
writeFileSync(join(app, 'package.json'), JSON.stringify(staged, null, 2))
// Unpacked workers lie outside the archive, away from the app's manifest.
writeFileSync(join(app, 'out/main/package.json'), JSON.stringify({ type }))

runNpm('install', '--prefix', app, '--ignore-scripts', '--no-audit', '--no-fund')
runNpm('exec', '--yes', '--', BUILDER, ...process.argv.slice(2))
