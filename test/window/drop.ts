import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import type { Page } from 'playwright-core'

/** Drops copies of the files on the window, as a browser is given them. */
export async function drop(page: Page, paths: string[]): Promise<void> {
  await page.evaluate(
    (files) => {
      const dataTransfer = new DataTransfer()
      for (const [name, text] of files)
        dataTransfer.items.add(
          new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name),
        )
      document.body.dispatchEvent(
        new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }),
      )
    },
    paths.map((path) => [basename(path), readFileSync(path, 'base64')]),
  )
}
