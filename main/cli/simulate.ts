import type { Command } from 'commander'
import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { recipeSchema } from '../../src/pipeline/recipe.ts'
import { argumentsFor } from '../../src/pipeline/settings.ts'
import { note } from '../../src/scan/notes.ts'
import { PRESETS } from '../../src/simulate/presets.ts'
import { writeSimulation } from '../simulations.ts'
import { addSessionFlags, printNotes, withWorkbench, type SessionFlags } from './session.ts'
import { addSettingFlags, givenSettings, type Flags } from './setting-flags.ts'

export function define(command: Command): void {
  for (const preset of PRESETS) {
    const sub = command.command(preset.name).description(preset.description)
    sub.requiredOption('-o, --output <OUT>', 'A folder, or the name that the files start with.')
    addSettingFlags(addSessionFlags(sub), preset.settings).action(
      async (flags: Flags & SessionFlags & { output: string }) => {
        const { paths, recipe } = await withWorkbench(flags, (workbench, job) =>
          workbench.withRunner(
            (runner) =>
              writeSimulation(
                preset,
                givenSettings(flags, preset.settings),
                stemOf(flags.output, preset.name),
                runner,
              ),
            job,
          ),
        )
        for (const path of Object.values(paths)) console.log(path)
        const call = [
          paths.scan,
          ...(paths.trace ? ['--trace', paths.trace] : []),
          ...(paths.poses ? ['--poses', paths.poses] : []),
          ...argumentsFor(recipeSchema, recipe),
        ]
        printNotes([
          note(
            'correcting-call',
            `To correct it: stillscan recon ${call.join(' ')} -o corrected.png`,
          ),
        ])
      },
    )
  }
}

function stemOf(output: string, presetName: string): string {
  const isFolder = /[\\/]$/.test(output) || (existsSync(output) && statSync(output).isDirectory())
  return isFolder ? join(output, presetName) : output.replace(/\.(list|data|npz|mat|h5)$/i, '')
}
