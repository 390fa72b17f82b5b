import { resolve } from 'node:path'
import { runTied } from '../../bin/tied-process.js'
import { PACKAGE_FOLDER } from '../locations.ts'
import { downloadBinary, electronPackageFolder, installedBinary } from './electron-binary.ts'

type Launch = { started: true; status: number } | { started: false; reason: string }

export interface Host {
  platform: NodeJS.Platform
  env: NodeJS.ProcessEnv
  isRoot: boolean
}

/** A failure this early means that no window came up, as when Linux refuses Chromium's sandbox. */
const START_UP_MS = 15_000
const ASKED_TO_STOP: readonly unknown[] = ['SIGINT', 'SIGTERM', 'SIGHUP']

/** Why Electron is not worth trying, if that is known beforehand. */
export function obstacleOn({ platform, env, isRoot }: Host): string | undefined {
  if (env.STILLSCAN_WINDOW === 'browser') return 'STILLSCAN_WINDOW asks for a browser.'
  if (platform === 'win32' || platform === 'darwin') return undefined
  if (!env.DISPLAY && !env.WAYLAND_DISPLAY) return 'There is no display for Electron’s window.'
  return isRoot ? 'Electron’s sandbox does not run as root.' : undefined
}

/** Opens the desktop window and resolves when it has closed, or as soon as it proves impossible. */
export async function launchElectron(files: readonly string[]): Promise<Launch> {
  const { platform, env } = process
  const reason = obstacleOn({ platform, env, isRoot: process.getuid?.() === 0 })
  return reason ? { started: false, reason } : launchFrom(electronPackageFolder(), files)
}

export async function launchFrom(folder: string, files: readonly string[]): Promise<Launch> {
  let complaint: string | undefined
  if (!installedBinary(folder)) {
    console.error('Downloading Electron, which is needed only once…')
    complaint = await downloadBinary(folder)
  }
  const binary = installedBinary(folder)
  if (binary) return runWindow(binary, files)
  const reason = `Electron’s binary is missing and could not be downloaded (${complaint ?? 'nothing arrived'}).`
  return { started: false, reason }
}

async function runWindow(binary: string, files: readonly string[]): Promise<Launch> {
  // The terminals of editors built on Electron set this, and it would turn Electron into Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  const args = [PACKAGE_FOLDER, ...files.map((file) => resolve(file))]
  const startedMs = performance.now()
  try {
    const { status, signal } = await runTied(binary, args, { env })
    if (status === 0 || ASKED_TO_STOP.includes(signal)) return { started: true, status: 0 }
    if (performance.now() - startedMs > START_UP_MS) return { started: true, status: 1 }
    return {
      started: false,
      reason: `Electron stopped as it started (${signal ?? `status ${status}`}).`,
    }
  } catch (error) {
    return { started: false, reason: `Electron could not be started (${String(error)}).` }
  }
}
