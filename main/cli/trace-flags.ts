import { Option, type Command } from 'commander'
import { positiveNumber } from './setting-flags.ts'

/** The flags that say how to read a trace. They give a `TraceOptions`. */
export function addTraceFlags(command: Command): Command {
  const options = [
    new Option(
      '--trace-column <NAME|N>',
      'The column, or the trace within a scan, by name or counted from 0.',
    ),
    new Option(
      '--trace-dt <S>',
      "The time between samples. The file's own clock, or else 0.02 s.",
    ).argParser(positiveNumber),
    new Option('--trace-unit <UNIT>', "The file's own unit, or else mm.").choices(['mm', 'cm']),
  ]
  for (const option of options) command.addOption(option.helpGroup('Trace:'))
  return command
}
