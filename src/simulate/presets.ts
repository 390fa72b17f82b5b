import { breathHoldPreset } from './breath-hold/preset.ts'
import type { Preset } from './simulation.ts'

export const PRESETS: Preset[] = [breathHoldPreset]
