import type { Command } from 'commander'
import { spawn } from 'node:child_process'
import { launchElectron } from '../desktop/launch.ts'
import { checkFiles, serve } from './serve.ts'

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
}

export function define(command: Command): void {
  command.argument('[FILE...]', 'Scans to open.').action(async (files: string[]) => {
    checkFiles(files)
    const launch = await launchElectron(files)
    if (launch.started) return void (process.exitCode = launch.status)
    console.error(`${launch.reason} The window opens in a browser instead.`)
    openBrowser((await serve(files, {}, 0)).ticketUrl)
  })
}

/** Where there is no browser, the printed address is all that is needed. */
function openBrowser(url: string): void {
  const { platform, env } = process
  if (!OPENERS[platform] && !env.DISPLAY && !env.WAYLAND_DISPLAY && !env.BROWSER) return
  const [opener, ...args] = OPENERS[platform] ?? ['xdg-open']
  spawn(opener, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be started.'))
    .unref()
}
