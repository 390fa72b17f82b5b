// The build puts every module of main/ into the one folder out/main, beside out/renderer.
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'

const FROM_SOURCE = import.meta.url.endsWith('.ts')

export const PACKAGE_FOLDER = resolve(import.meta.dirname, FROM_SOURCE ? '..' : '../..')

export const BUILD_FOLDER = FROM_SOURCE
  ? resolve(PACKAGE_FOLDER, process.env.STILLSCAN_OUT ?? 'out')
  : resolve(import.meta.dirname, '..')

export const RENDERER_FOLDER = join(BUILD_FOLDER, 'renderer')

/** The script of a worker, from its source's path under main/, as in `jobs/compute-worker`. */
export function workerUrl(path: `${string}-worker`): URL {
  const file = FROM_SOURCE ? `${path}.ts` : `${path.replace(/.*\//, '')}.js`
  // In a packaged app, workers load from the plain folder beside Electron's archive.
  return pathToFileURL(join(import.meta.dirname.replace(/app\.asar(?=[\\/])/, '$&.unpacked'), file))
}
