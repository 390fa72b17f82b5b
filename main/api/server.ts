import { getRequestListener } from '@hono/node-server'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { InputError } from '../../src/scan/input-error.ts'
import { errorCode } from '../files.ts'
import { createApp } from './app.ts'
import type { BackEndOptions } from './back-end.ts'
import { guarded } from './guard.ts'

export interface Server {
  /** With the token. */
  url: string
  /** Leads to `url`, once. */
  ticketUrl: string
  close(): Promise<void>
}

const LOOPBACK = '127.0.0.1'

/** Port 0 picks a free one. */
export async function startServer(options: BackEndOptions, port: number): Promise<Server> {
  const [token, ticket] = [0, 1].map(() => randomBytes(24).toString('base64url'))
  const app = createApp(options)
  // The upload of a large scan may take longer than any fixed limit.
  const server = createServer(
    { requestTimeout: 0, headersTimeout: 60_000 },
    getRequestListener(guarded(app.fetch, { token, ticket })),
  )
  await once(server.listen(port, LOOPBACK), 'listening').catch(async (error: unknown) => {
    await app.close()
    throw new InputError(
      `Port ${port} cannot be used (${errorCode(error)}).`,
      'Choose another, or pass --port 0 for a free one.',
    )
  })
  const origin = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`
  return {
    url: `${origin}/?token=${token}`,
    ticketUrl: `${origin}/?ticket=${ticket}`,
    async close() {
      server.close()
      server.closeAllConnections()
      await app.close()
    },
  }
}
