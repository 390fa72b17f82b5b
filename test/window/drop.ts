import type { Page } from 'playwright-core'

/** Drops files or folders on the window as the system does, so that Electron learns their paths. */
export async function drop(page: Page, paths: string[]): Promise<void> {
  const protocol = await page.context().newCDPSession(page)
  const data = { items: [], files: paths, dragOperationsMask: 1 }
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await protocol.send('Input.dispatchDragEvent', { type, x: 400, y: 300, data })
  await protocol.detach()
}
