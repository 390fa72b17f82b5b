import { diskFiles } from '../../main/files.ts'
import { registerShots, type RegistrationRequest } from '../../src/motion/rigid/register.ts'
import type { Scan } from '../../src/scan/scan.ts'
import { vdsSettings, type VdsSettings } from '../../src/simulate/vds/settings.ts'
import { simulateVds } from '../../src/simulate/vds/simulate.ts'
import { reportSettings } from '../../src/studies/vds/noise-trial.ts'
import { inlineRunner } from '../../src/work/task.ts'

export const runner = inlineRunner({ files: diskFiles(), progress: () => undefined })

/** 20 interleaves at matrix 240, with turns up to ±45° and shifts up to ±20 px. */
export function reportScan(settings: Partial<VdsSettings> = {}) {
  return simulateVds(reportSettings(settings), runner)
}

export const SMALL = { matrix: 96, interleaves: 10, navigator: 12, rotation: 30, shift: 6 }

export function smallScan(settings: Partial<VdsSettings> = {}) {
  return simulateVds(vdsSettings.parse({ ...SMALL, ...settings }), runner)
}

export function register(scan: Scan, options: Partial<RegistrationRequest> = {}) {
  return registerShots({ scan, registration: 'default', runner, ...options })
}
