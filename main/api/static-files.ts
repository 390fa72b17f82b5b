import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { getMimeType } from 'hono/utils/mime'

/** Only plain names pass, so that no path can climb out of the folder. */
const PLAIN_PATH = /^(\/\w[\w.-]*)+$/

export async function staticFile(folder: string, pathname: string): Promise<Response> {
  const path = pathname === '/' ? '/index.html' : pathname
  const bytes = PLAIN_PATH.test(path) && (await readFile(join(folder, path)).catch(() => undefined))
  if (!bytes) return new Response('Not found.', { status: 404 })
  return new Response(bytes, {
    headers: {
      'content-type': getMimeType(path) ?? 'application/octet-stream',
      // An asset's name changes with its content.
      'cache-control': path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-store',
    },
  })
}
