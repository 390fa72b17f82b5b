import type { Preset } from './simulation.ts'

export const PRESETS: Preset[] = []
