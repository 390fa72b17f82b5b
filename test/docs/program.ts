// The real command line, with every action taken out, so that it only reads its arguments.
import { Command } from 'commander'
import { COMMANDS } from '../../main/cli/commands.ts'

async function program(): Promise<Command> {
  const root = new Command('stillscan').exitOverride().configureOutput({ writeErr: () => {} })
  for (const entry of COMMANDS) await (await entry.load()).define(root.command(entry.name))
  for (const command of withDescendants(root))
    if (command.commands.length === 0) command.action(() => {})
  return root
}

function withDescendants(command: Command): Command[] {
  return [command, ...command.commands.flatMap(withDescendants)]
}

export async function parse(line: string): Promise<void> {
  await (await program()).parseAsync(line.split(' ').slice(1), { from: 'user' })
}

export async function allFlags(): Promise<string[]> {
  return withDescendants(await program()).flatMap(({ options }) =>
    options.flatMap(({ long }) => long ?? []),
  )
}
