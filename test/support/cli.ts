import { join } from 'node:path'
import { ROOT } from './environment.ts'
import { outputOf, start, type Outcome, type ProcessOptions, type Running } from './processes.ts'

export const FROM_SOURCE = process.env.STILLSCAN_FROM_SOURCE === '1'

/** The script that Node runs as `stillscan`. */
export const CLI = join(ROOT, FROM_SOURCE ? 'main/cli/main.ts' : 'bin/stillscan.js')

/** For a command that keeps running, such as `serve`. */
export function startCli(args: string[], options?: ProcessOptions): Running {
  return start(process.execPath, [CLI, ...args], options)
}

export function runCli(args: string[], options?: ProcessOptions): Promise<Outcome> {
  return startCli(args, options).ended
}

/** The standard output of a command that must succeed. */
export function cliOutput(args: string[], options?: ProcessOptions): Promise<string> {
  return outputOf(startCli(args, options))
}
