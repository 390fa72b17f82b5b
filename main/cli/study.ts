import type { Command } from 'commander'
import { STUDIES } from '../../src/studies/studies.ts'
import { writeStudy } from '../studies.ts'
import { addSessionFlags, printNotes, withWorkbench, type SessionFlags } from './session.ts'
import { addSettingFlags, givenSettings, type Flags } from './setting-flags.ts'

export function define(command: Command): void {
  for (const study of STUDIES) {
    const sub = command.command(study.name).description(study.description)
    sub.requiredOption('-o, --output <DIR>', 'The folder for the tables and figures.')
    if ('scan' in study.settings.shape) sub.argument('[FILE]', 'The same as --scan.')
    addSettingFlags(addSessionFlags(sub), study.settings).action(async () => {
      const flags = sub.opts<Flags & SessionFlags & { output: string }>()
      const settings = givenSettings({ scan: sub.args.at(0), ...flags }, study.settings)
      await withWorkbench(flags, (workbench, job) =>
        workbench.withRunner(async (runner) => {
          for await (const { paths, notes } of writeStudy(study, settings, flags.output, runner)) {
            printNotes(notes)
            console.log(paths.join('\n'))
          }
        }, job),
      )
    })
  }
}
