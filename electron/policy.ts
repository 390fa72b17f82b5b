// What the page may do. It shows Stillscan's own files, and reaches nothing else.

export const SCHEME = 'stillscan'
const ORIGIN = `${SCHEME}://app`
export const PAGE_URL = `${ORIGIN}/`

/** `URL.origin` is no help here: for a scheme that Node does not know, it is always "null". */
export function isOwn(urlOrOrigin: string | undefined): boolean {
  return urlOrOrigin === ORIGIN || urlOrOrigin?.startsWith(PAGE_URL) === true
}

/** Only the page itself may be shown, which keeps a dropped file from replacing it. */
export function mayNavigateTo(url: string): boolean {
  return url.replace(/[?#].*/s, '') === PAGE_URL
}

export function mayLoad(url: string): boolean {
  return isOwn(url) || /^(blob|data|devtools):/.test(url)
}

/** A request has no initiator when the shell itself loads the page. */
export function mayAnswer(request: { url: string; initiatorOrigin?: string }): boolean {
  return isOwn(request.url) && isOwn(request.initiatorOrigin ?? ORIGIN)
}

/** "Copy as command" needs the clipboard. Nothing else is granted. */
export function isPermitted(permission: string, urlOrOrigin: string | undefined): boolean {
  return permission === 'clipboard-sanitized-write' && isOwn(urlOrOrigin)
}
