// A command in this process, for tests that are about its result. It starts at once and its code is
// already optimised. Exit statuses, workers and the build are for `cli.ts`.
import { format } from 'node:util'
import { Command } from 'commander'
import { vi } from 'vitest'
import { COMMANDS } from '../../main/cli/commands.ts'

let previous: Promise<unknown> = Promise.resolve()

/** The standard output of a command that must succeed. Calls take turns, as each has the console. */
export function commandOutput(args: string[], { cwd = '.' } = {}): Promise<string> {
  const output = previous.then(() => captured(args, cwd))
  previous = output.catch(() => undefined)
  return output
}

async function captured(args: string[], cwd: string): Promise<string> {
  const program = new Command('stillscan').exitOverride().hook('preAction', (_, command) => {
    if (!command.opts().threads) command.setOptionValueWithSource('threads', 1, 'default')
  })
  const { define } = await COMMANDS.find(({ name }) => name === args[0])!.load()
  await define(program.command(args[0]))
  let stdout = ''
  const print = (text: unknown) => {
    stdout += text
    return true
  }
  const spies = [
    vi.spyOn(console, 'log').mockImplementation((...parts) => print(`${format(...parts)}\n`)),
    vi.spyOn(process.stdout, 'write').mockImplementation(print),
    vi.spyOn(console, 'error').mockReturnValue(),
    vi.spyOn(process.stderr, 'write').mockReturnValue(true),
  ]
  const [folder, argv] = [process.cwd(), process.argv]
  try {
    process.chdir(cwd)
    process.argv = [...argv.slice(0, 2), ...args]
    await program.parseAsync(args, { from: 'user' })
    return stdout
  } finally {
    process.chdir(folder)
    process.argv = argv
    for (const spy of spies) spy.mockRestore()
  }
}
