import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import { readdirSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import type { Plugin } from 'vite'

const out = resolve(process.env.STILLSCAN_OUT ?? 'out')

const workers = readdirSync('main', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('-worker.ts'))
  .map((path) => [basename(path, '.ts'), join('main', path)])

/**
 * Node takes about a millisecond for each file. These modules, with all that they import, make up
 * the few files that a worker, `info` and `recon` need. Each goes to the first that claims it.
 */
const COMMON_CHUNKS = Object.entries({
  start: /package\.json$|(wrong-call|input-error)\.ts$/,
  commander: /node_modules.commander./,
  reading: /(main.files|formats.describe|list-scan)\.ts$/,
  compute: /(pipeline.tasks|serve-tasks)\.ts$/,
  pipeline: /(main.workbench|array-scan|image.arrays|export.images)\.ts$/,
  recon: /cli.recon\.ts$/,
}).map(([name, test], rank, all) => ({ name, test, priority: all.length - rank }))

/** The shim declares `require` in any chunk that mentions it, even where a library has its own. */
const withoutCommonJsShim: Plugin = {
  name: 'without-commonjs-shim',
  configResolved({ plugins }) {
    delete plugins.find(({ name }) => name === 'vite:esm-shim')?.renderChunk
  },
}

export default defineConfig({
  main: {
    plugins: [withoutCommonJsShim],
    define: {
      __dirname: 'import.meta.dirname',
      __filename: 'import.meta.filename',
      'process.env.STILLSCAN_BUILD_DIGEST': JSON.stringify(
        process.env.STILLSCAN_BUILD_DIGEST ?? '',
      ),
    },
    build: {
      outDir: join(out, 'main'),
      emptyOutDir: true,
      target: 'node20',
      license: { fileName: 'bundled.json' },
      // A dependency for the library's types only: bundled, it loads in a fraction of the time.
      externalizeDeps: { exclude: ['zod'] },
      rolldownOptions: {
        input: {
          electron: 'electron/main.ts',
          cli: 'main/cli/main.ts',
          index: 'main/index.ts',
          ...Object.fromEntries(workers),
        },
        // The common chunks take in some modules that are imported lazily.
        checks: { ineffectiveDynamicImport: false },
        // main/locations.ts relies on one flat folder.
        output: {
          chunkFileNames: '[name]-[hash].js',
          codeSplitting: { groups: COMMON_CHUNKS },
          // Every command would read and decode them.
          comments: { jsdoc: false },
        },
      },
    },
  },
  preload: {
    build: {
      outDir: join(out, 'preload'),
      emptyOutDir: true,
      // A sandboxed preload cannot be an ES module.
      rolldownOptions: {
        input: { preload: 'electron/preload.ts' },
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [vue()],
    build: {
      outDir: join(out, 'renderer'),
      emptyOutDir: true,
      // `serve` shows the same page in browsers other than Electron's.
      target: 'es2022',
      license: { fileName: 'bundled.json' },
      minify: true,
      // The content security policy allows no data: URL for a font.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1500,
      rolldownOptions: { input: resolve('renderer/index.html') },
    },
  },
})
