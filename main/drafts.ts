// Outputs are written under hidden names first. These are removed however the writer ends.
import { createHash, randomBytes } from 'node:crypto'
import { lstatSync, readdirSync, rmSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import {
  BroadcastChannel,
  isMainThread,
  receiveMessageOnPort,
  type MessagePort,
} from 'node:worker_threads'
import { errorCode } from './files.ts'

const HOST = createHash('sha256').update(hostname()).digest('hex').slice(0, 8)
const DRAFT_NAME = /^\.stillscan-([\da-f]{8})-(\d+)-[\da-f]{8}\.part$/
const ABANDONED_AFTER_MS = 24 * 3600_000
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

const CHANNEL = 'stillscan-drafts'

const drafts = new Set<string>()
const sweptFolders = new Set<string>()

/** A free name in `folder`, for a file or a folder. Pass it to `discardDraft` in the end. */
export function newDraft(folder: string): string {
  if (!sweptFolders.has(folder)) sweep(folder)
  sweptFolders.add(folder)
  const name = `.stillscan-${HOST}-${process.pid}-${randomBytes(4).toString('hex')}.part`
  if (drafts.size === 0) listen('on')
  drafts.add(join(folder, name))
  if (!isMainThread) announce(join(folder, name))
  return join(folder, name)
}

function announce(draft: string): void {
  const channel = new BroadcastChannel(CHANNEL)
  channel.postMessage(draft)
  channel.close()
}

/** A worker that is terminated cleans nothing up. Call the result once the workers have ended. */
export function followWorkersDrafts(): () => void {
  const channel = new BroadcastChannel(CHANNEL).unref()
  const announced: string[] = []
  channel.onmessage = ({ data }) => announced.push(String(data))
  return () => {
    // Node takes either kind of port here, though its typings name only one.
    const next = (): unknown => receiveMessageOnPort(channel as unknown as MessagePort)?.message
    for (let draft = next(); draft; draft = next()) announced.push(String(draft))
    channel.close()
    announced.forEach(remove)
  }
}

/** Removes whatever has not been renamed away. */
export function discardDraft(draft: string): void {
  remove(draft)
  if (drafts.delete(draft) && drafts.size === 0) listen('off')
}

function listen(change: 'on' | 'off'): void {
  for (const signal of SIGNALS) process[change](signal, endBy)
  process[change]('exit', discardAll)
}

function discardAll(): void {
  for (const draft of drafts) discardDraft(draft)
}

/** Ends the process as the signal would have, unless another listener has taken that on. */
function endBy(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return
  discardAll()
  process.kill(process.pid, signal)
}

function remove(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true })
  } catch {
    // A later sweep tries again.
  }
}

/** Removes the drafts of writers that were killed outright. */
function sweep(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const [, host, pid] = DRAFT_NAME.exec(name) ?? []
      if (!host) continue
      const path = join(folder, name)
      // Whether a process on another machine still runs cannot be asked.
      const isOld = Date.now() - lstatSync(path).mtimeMs > ABANDONED_AFTER_MS
      if (host === HOST ? !isRunning(Number(pid)) : isOld) remove(path)
    }
  } catch {
    // A folder that cannot be listed may still be written to.
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return errorCode(error) !== 'ESRCH'
  }
}
