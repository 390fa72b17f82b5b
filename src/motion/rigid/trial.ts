// Whether poses explain a scan better than rest does. The limits lie between what the search finds in
// real scans that are still and in scans that moved (docs/no-trace.md).

/** One level, fitted without poses and with them. */
export interface Trial {
  /** The misfit that noise alone would leave. */
  noise: number
  /** False for a single coil on a grid, where any image has its samples and no misfit is left. */
  hasSpareSamples: boolean
  misfits: [still: number, moved: number]
  /** Gradient entropies. */
  blurs: [still: number, moved: number]
}

/** The share by which poses lower the misfit, or the blur, of a still scan at most. */
export const CHANCE = { misfit: 0.15, blur: 0.07 }
/** Of the misfit beyond the noise. Errors of the trajectory let poses explain up to a half. */
const EXPLAINED = 0.65

export function measureOf({ hasSpareSamples }: Trial): 'misfit' | 'blur' {
  return hasSpareSamples ? 'misfit' : 'blur'
}

/** The entropy is the logarithm of how many pixels share the edges, so its fall is a share too. */
export function fallOf(trial: Trial, measure = measureOf(trial)): number {
  const { misfits, blurs } = trial
  return measure === 'misfit' ? 1 - misfits[1] / misfits[0] || 0 : 1 - Math.exp(blurs[1] - blurs[0])
}

/** The share of the misfit beyond the noise that the poses remove. */
export function explainedShare({ misfits: [still, moved], noise }: Trial): number {
  return Math.max(0, still - moved) / (still - Math.min(noise, moved)) || 0
}

/** True if the fall is beyond chance. */
export function isPromising(trial: Trial): boolean {
  return fallOf(trial) > CHANCE[measureOf(trial)]
}

export function isConvincing(trial: Trial): boolean {
  return isPromising(trial) && (!trial.hasSpareSamples || explainedShare(trial) > EXPLAINED)
}
