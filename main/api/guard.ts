// On a port, the API is within reach of every local user and of every page in the browser.
import { createHash, timingSafeEqual } from 'node:crypto'

type Handler = (request: Request) => Promise<Response>

/** Any port will do, because an SSH tunnel may change it. */
const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])(:\d{1,5})?$/i

interface Secrets {
  token: string
  /** Gives the token once. It may stand in a browser's command line, which other users can read. */
  ticket: string
}

/** Refuses other hosts (DNS rebinding), other origins, and calls of the API without the token. */
export function guarded(handler: Handler, { token, ticket }: Secrets): Handler {
  let isTicketValid = true
  return async (request) => {
    const { headers } = request
    const host = headers.get('host') ?? ''
    const origin = headers.get('origin')
    if (!LOOPBACK.test(host)) return refusal(403, 'Stillscan answers only to localhost.')
    if (origin !== null && origin !== `http://${host}`)
      return refusal(403, 'Stillscan answers only to its own page.')
    const url = new URL(request.url)
    if (isTicketValid && isSame(url.searchParams.get('ticket') ?? '', ticket)) {
      isTicketValid = false
      return new Response(null, { status: 303, headers: { location: `/?token=${token}` } })
    }
    const given =
      headers.get('authorization')?.replace(/^Bearer /, '') ?? url.searchParams.get('token')
    if (!isPublic(request.method, url) && !isSame(given ?? '', token))
      return refusal(
        401,
        'The token is missing or out of date.\nOpen the address that "stillscan serve" printed.',
      )
    return handler(request)
  }
}

/** The page and its assets hold nothing of the user's. */
function isPublic(method: string, { pathname }: URL): boolean {
  return ['GET', 'HEAD'].includes(method) && !pathname.startsWith('/api')
}

function isSame(first: string, second: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest()
  return timingSafeEqual(digest(first), digest(second))
}

function refusal(status: number, message: string): Response {
  return new Response(message, { status, headers: { 'content-type': 'text/plain; charset=utf-8' } })
}
