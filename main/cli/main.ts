import { Command, CommanderError } from 'commander'
import { existsSync } from 'node:fs'
import manifest from '../../package.json' with { type: 'json' }
import { InputError } from '../../src/scan/input-error.ts'
import { COMMANDS } from './commands.ts'
import { WrongCall } from '../wrong-call.ts'

const EXIT = { unusable: 1, wrongCall: 2 }

/** `stillscan scan.list` opens the window, and `stillscan reconn` is a mistyped command. */
function withDefaultCommand(args: string[]): string[] {
  const first = args.at(0) ?? ''
  if (COMMANDS.some(({ name }) => name === first)) return args
  const isWord = /^(-h|-V|--help|--version|[a-z]+)$/.test(first)
  return isWord && !existsSync(first) ? args : ['open', ...args]
}

async function run(args: string[]): Promise<void> {
  const program = new Command('stillscan')
    .description(
      `${manifest.description}\nWith no command, it opens the window on the files given.`,
    )
    .version(manifest.version)
    .showHelpAfterError('Add --help to see what it takes.')
    .exitOverride()
  if (args.some((word) => ['help', '-h', '--help'].includes(word))) {
    const { listFormats } = await import('../../src/formats/table.ts')
    program.addHelpText('after', `\nScans that open:\n  ${listFormats().join('\n  ')}`)
  }
  const wanted = args[0] === 'help' ? args[1] : args[0]
  for (const entry of COMMANDS) {
    const command = program.command(entry.name).description(entry.summary)
    if (entry.name === wanted) await (await entry.load()).define(command)
  }
  await program.parseAsync(args, { from: 'user' })
}

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.wrongCall
  const message = error instanceof Error ? error.message : String(error)
  const isWrongCall = error instanceof WrongCall
  const isExpected = isWrongCall || error instanceof InputError
  if (!isExpected && process.env.STILLSCAN_DEBUG) console.error(error)
  console.error(
    isExpected
      ? `error: ${message}`
      : `error: ${message}\nThis is a fault in Stillscan, not in your files. Set STILLSCAN_DEBUG=1 for the details, and report them.`,
  )
  return isWrongCall ? EXIT.wrongCall : EXIT.unusable
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit())
await run(withDefaultCommand(process.argv.slice(2))).catch(
  (error: unknown) => (process.exitCode = report(error)),
)
