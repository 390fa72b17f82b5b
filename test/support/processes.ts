import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process'
import { CHECKER_NAMES, checkerPath } from './checkers.ts'

export interface ProcessOptions {
  cwd?: string
  /** Added to this process's environment. `undefined` removes a variable. */
  env?: NodeJS.ProcessEnv
}

export interface Outcome {
  status: number | null
  signal: NodeJS.Signals | null
  stdout: string
  stderr: string
}

export interface Running {
  child: ChildProcessWithoutNullStreams
  ended: Promise<Outcome>
  /** The first line of standard output. Rejects if the process ends without one. */
  firstLine(): Promise<string>
  stop(signal?: NodeJS.Signals): Promise<Outcome>
}

const alive = new Set<Running>()

/** Starts a process, which is killed when the test file ends if it has not ended by then. */
export function start(command: string, args: string[], options: ProcessOptions = {}): Running {
  const child = spawn(command, args, { cwd: options.cwd, env: { ...process.env, ...options.env } })
  let stdout = ''
  let stderr = ''
  child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text))
  child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text))
  child.on('error', (error) => (stderr += error.message))
  const ended = new Promise<Outcome>((resolve) => {
    child.on('close', (status, signal) => {
      alive.delete(running)
      resolve({ status, signal, stdout, stderr })
    })
  })
  const running: Running = {
    child,
    ended,
    firstLine: () =>
      new Promise((resolve, reject) => {
        const look = () => stdout.includes('\n') && resolve(stdout.split(/\r?\n/)[0])
        look()
        child.stdout.on('data', look)
        void ended.then(() => reject(new Error(`${command} printed no line.\n${stderr}`)))
      }),
    stop(signal = 'SIGTERM') {
      child.kill(signal)
      return ended
    },
  }
  alive.add(running)
  return running
}

export async function stopProcesses(): Promise<void> {
  await Promise.all([...alive].map((running) => running.stop('SIGKILL')))
}

/** The standard output of a process that must succeed. */
export async function outputOf(running: Running): Promise<string> {
  const { status, signal, stdout, stderr } = await running.ended
  if (status === 0) return stdout
  const call = running.child.spawnargs.join(' ')
  throw new Error(`${call} ended with ${signal ?? status}.\n${stderr}${stdout}`)
}

/** The standard output of a program that must succeed. Of a checker, the copy that works is run. */
export function runTool(command: string, args: string[], options?: ProcessOptions) {
  const path = CHECKER_NAMES.includes(command) ? checkerPath(command) : undefined
  return outputOf(start(path ?? command, args, options))
}
