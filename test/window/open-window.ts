// The window's tests get their page here: the real renderer over the real back end.
import { chromium, type Browser, type Page } from 'playwright-core'
import { startCli } from '../support/cli.ts'
import { IN_ELECTRON, openElectron } from '../support/electron.ts'
import { chromiumPath } from '../support/environment.ts'

export interface OpenWindow {
  page: Page
  /** Errors and warnings of the console, uncaught errors, and requests to anywhere else. */
  complaints: string[]
  /** Takes the action, and answers the file dialog that it opens. */
  choose(path: string, action: () => Promise<unknown>): Promise<void>
  close(): Promise<void>
}

const CHROMIUM_ARGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
]
const PATIENCE_MS = 60_000

let browser: Promise<Browser> | undefined

export async function closeBrowser(): Promise<void> {
  await (await browser)?.close()
  browser = undefined
}

/** `home` is the user's data folder. Opening a second window on it is a restart. */
export async function openWindow(files: string[], home: string): Promise<OpenWindow> {
  const opened = await (IN_ELECTRON ? inElectron : inChromium)(files, { STILLSCAN_HOME: home })
  opened.page.setDefaultTimeout(PATIENCE_MS)
  return opened
}

function listenTo(page: Page): string[] {
  const complaints: string[] = []
  page.on('pageerror', (error) => complaints.push(error.stack ?? error.message))
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) complaints.push(message.text())
  })
  page.on('request', (request) => {
    if (!/^(blob:|stillscan:|http:\/\/127\.0\.0\.1:)/.test(request.url()))
      complaints.push(request.url())
  })
  return complaints
}

async function inChromium(files: string[], env: NodeJS.ProcessEnv): Promise<OpenWindow> {
  const server = startCli(['serve', ...files, '--port', '0'], { env })
  browser ??= chromium.launch({ executablePath: chromiumPath(), args: CHROMIUM_ARGS })
  const context = await (
    await browser
  ).newContext({
    viewport: { width: 1280, height: 720 },
    colorScheme: 'dark',
    reducedMotion: 'reduce',
    permissions: ['clipboard-read', 'clipboard-write'],
  })
  const page = await context.newPage()
  const complaints = listenTo(page)
  await page.goto(await server.firstLine())
  return {
    page,
    complaints,
    async choose(path, action) {
      await action()
      const dialog = page.getByRole('dialog')
      await dialog.locator('li, [role=alert], .empty').first().waitFor()
      await dialog.getByLabel('Path').fill(path)
      await dialog.getByLabel('Path').press('Enter')
      if (!/\.\w+$/.test(path))
        await dialog.getByRole('button', { name: 'Choose this folder' }).click()
    },
    async close() {
      await context.close()
      await server.stop()
    },
  }
}

async function inElectron(files: string[], env: NodeJS.ProcessEnv): Promise<OpenWindow> {
  const { app, page, close } = await openElectron(files, env)
  // Saving takes the path that the shell suggests.
  await app.evaluate(({ dialog }) => {
    dialog.showSaveDialog = async (...args: unknown[]) => {
      const { defaultPath } = args.at(-1) as { defaultPath: string }
      return { canceled: false, filePath: defaultPath }
    }
  })
  return {
    page,
    close,
    complaints: listenTo(page),
    // The system's dialog is beyond Playwright's reach.
    async choose(path, action) {
      await app.evaluate(({ dialog }, chosen) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [chosen] })
      }, path)
      await action()
    },
  }
}
