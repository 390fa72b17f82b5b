// Electron calls every choice from a menu that was not a click an accelerator, so its event cannot
// say what is to be undone. The page is given the keys instead, and decides as it does for them.
import type { WebContents } from 'electron'

type Editor = Pick<WebContents, 'executeJavaScript' | 'undo' | 'redo'>

/** What the page passes by, as it does in a text field, is undone in that field. */
export async function undoAsByKeys(contents: Editor, step: 'undo' | 'redo'): Promise<void> {
  const keys = {
    key: 'z',
    ctrlKey: true,
    shiftKey: step === 'redo',
    bubbles: true,
    cancelable: true,
  }
  const isPassedBy: unknown = await contents.executeJavaScript(
    `(document.activeElement ?? document.body).dispatchEvent(new KeyboardEvent('keydown', ${JSON.stringify(keys)}))`,
  )
  if (isPassedBy) contents[step]()
}
