import { breathHoldPreset } from './breath-hold/preset.ts'
import { freeBreathingPreset } from './free-breathing/preset.ts'
import { headPreset } from './head/preset.ts'
import type { Preset } from './simulation.ts'
import { vdsPreset } from './vds/preset.ts'

export const PRESETS: Preset[] = [breathHoldPreset, vdsPreset, headPreset, freeBreathingPreset]
