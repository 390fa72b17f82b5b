// The real commands, in this process, which spares each a start of Node.
import { Command, CommanderError } from 'commander'
import { COMMANDS } from '../../main/cli/commands.ts'

async function program(): Promise<Command> {
  const root = new Command('stillscan')
    .exitOverride()
    .configureOutput({ writeOut: () => {}, writeErr: () => {} })
  for (const entry of COMMANDS) await (await entry.load()).define(root.command(entry.name))
  return root
}

function withDescendants(command: Command): Command[] {
  return [command, ...command.commands.flatMap(withDescendants)]
}

async function call(root: Command, line: string): Promise<void> {
  try {
    await root.parseAsync(line.split(' ').slice(1), { from: 'user' })
  } catch (cause) {
    const showedHelp = cause instanceof CommanderError && cause.exitCode === 0
    if (!showedHelp) throw new Error(`This failed: ${line}`, { cause })
  }
}

export async function run(line: string): Promise<void> {
  await call(await program(), line)
}

/** Reads the arguments, and does nothing with them. */
export async function parse(line: string): Promise<void> {
  const root = await program()
  for (const command of withDescendants(root))
    if (command.commands.length === 0) command.action(() => {})
  await call(root, line)
}

export async function allFlags(): Promise<string[]> {
  return withDescendants(await program()).flatMap(({ options }) =>
    options.flatMap(({ long }) => long ?? []),
  )
}
