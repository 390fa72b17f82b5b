// The one handler behind both windows: the renderer's files, and the calls under /api.
import { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { secureHeaders } from 'hono/secure-headers'
import { REQUESTS, type CallName } from '../../src/protocol/requests.ts'
import type { JobOptions } from '../jobs/pool.ts'
import { RENDERER_FOLDER } from '../locations.ts'
import { answerStream } from './answer-stream.ts'
import { createBackEnd, type BackEndOptions } from './back-end.ts'
import { staticFile } from './static-files.ts'
import { LARGEST_UPLOAD_BYTES, receiveUpload } from './uploads.ts'

interface App {
  fetch(request: Request): Promise<Response>
  close(): Promise<void>
}

/** A recipe holds its trace, and this is room for a million samples. */
const LARGEST_CALL_BYTES = 2 ** 25

const SELF = ["'self'"]
const NONE = ["'none'"]
const HEADERS = secureHeaders({
  strictTransportSecurity: false,
  xFrameOptions: 'DENY',
  contentSecurityPolicy: {
    defaultSrc: NONE,
    scriptSrc: SELF,
    styleSrc: SELF,
    fontSrc: SELF,
    connectSrc: SELF,
    imgSrc: [...SELF, 'blob:'],
    baseUri: NONE,
    formAction: NONE,
    frameAncestors: NONE,
  },
})

export function createApp(options: BackEndOptions): App {
  const { handlers, close } = createBackEnd(options)
  const app = new Hono().use(HEADERS)
  app.post('/api/upload', limit(LARGEST_UPLOAD_BYTES), ({ req }) =>
    answer(req.raw, () => receiveUpload(req.raw)),
  )
  app.post('/api/:name', limit(LARGEST_CALL_BYTES), async (context) => {
    const name = context.req.param('name')
    if (!Object.hasOwn(REQUESTS, name)) return context.text('There is no such call.', 404)
    const input = REQUESTS[name as CallName].safeParse(await context.req.json().catch(() => null))
    if (input.success)
      return answer(context.req.raw, (job) => handlers[name as CallName](input.data as never, job))
    const [{ path, message }] = input.error.issues
    return context.text(`The request is not valid at "${path.join('.')}". ${message}.`, 400)
  })
  app.get('*', ({ req }) => staticFile(RENDERER_FOLDER, new URL(req.url).pathname))
  return { fetch: async (request) => app.fetch(request), close }
}

function limit(maxSize: number): ReturnType<typeof bodyLimit> {
  return bodyLimit({
    maxSize,
    onError: (context) => context.text('The request is too large.', 413),
  })
}

function answer(request: Request, work: (job: JobOptions) => unknown): Response {
  const headers = { 'content-type': 'application/octet-stream', 'cache-control': 'no-store' }
  return new Response(answerStream(request, work), { headers })
}
