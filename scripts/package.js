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
  'out/THIRD-PARTY-LICENSES.md',
  'resources',
  'LICENSE',
  'package-lock.json',
]

const app = join(ROOT, 'dist/app')
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
const { name, productName, version, description, license, type, main, allowScripts } = manifest
// An installer is its own Electron, and zod is there only for the library's types.
const { electron, zod, ...dependencies } = manifest.dependencies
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

// Not with --prefix, which npm 10 on Windows takes for a global install of the working directory.
runNpm(app, 'install', '--ignore-scripts', '--no-audit', '--no-fund')
runNpm(ROOT, 'exec', '--yes', '--', BUILDER, ...process.argv.slice(2))
