import { encodeCsv } from '../../export/csv.ts'
import { encodeNpy, encodeNpz } from '../../export/npy.ts'
import type { Preset } from '../simulation.ts'
import { arraysOf } from '../vds/preset.ts'
import { freeBreathingSettings } from './settings.ts'
import { simulateFreeBreathing } from './simulate.ts'

export const freeBreathingPreset: Preset<typeof freeBreathingSettings> = {
  name: 'free-breathing',
  title: 'An abdomen that breathes freely',
  description:
    'Golden-angle spokes through an abdomen whose organs move under fixed coils, as an .npz.',
  settings: freeBreathingSettings,
  simulate(settings, runner) {
    const breathing = simulateFreeBreathing(settings, runner)
    const { matrix, duration, spokes } = settings
    const csv = encodeCsv({
      columns: [{ name: 'time_s' }, { name: 'signal_mm' }],
      rows: Array.from(breathing.signalMm, (mm, spoke) =>
        [(spoke * duration) / spokes, mm].map((value) => Number(value.toFixed(6))),
      ),
    })
    return {
      files: [
        { role: 'scan', suffix: '.npz', content: encodeNpz(arraysOf(breathing)) },
        { role: 'signal', suffix: '_signal.csv', content: [new TextEncoder().encode(csv)] },
        {
          role: 'truth',
          suffix: '_truth.npy',
          content: encodeNpy({ shape: [matrix, matrix], values: breathing.truth }),
        },
      ],
      recipe: { motion: 'gate' },
    }
  },
}
