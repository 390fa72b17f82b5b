// Whether poses explain a scan better than rest does.
import type { Equations } from '../../model/equations.ts'
import type { Evidence } from '../estimate.ts'

interface Limits {
  measure: Evidence['measure']
  /** The share by which poses may lower the measure of a still scan. */
  chance: number
  /** The share of the misfit beyond the noise that poses must explain: to be undone, and to be reported. */
  accepted: number
  suspect: number
  /** The share by which the image must sharpen too. */
  sharper: number
  /** Undoing a smaller motion than this, as a root mean square, adds as much error as it takes away. */
  leastPx: number
}

/**
 * What poses must achieve, by the kind of scan. Each limit was set between what the search finds in
 * real scans that are still, and what it finds in scans that moved.
 */
export const LIMITS = {
  shots: {
    measure: 'misfit',
    chance: 0.08,
    accepted: 0.65,
    suspect: 0.3,
    sharper: 0,
    leastPx: 0.08,
  },
  /** A path bends more freely. */
  lines: {
    measure: 'misfit',
    chance: 0.15,
    accepted: 0.65,
    suspect: 0.45,
    sharper: 0.02,
    leastPx: 0.3,
  },
  /** Gradient delays follow a spoke's angle, and poses explained three quarters of theirs in one real scan. */
  scattered: {
    measure: 'misfit',
    chance: 0.12,
    accepted: 0.88,
    suspect: 0.82,
    sharper: 0,
    leastPx: 0.15,
  },
  /** Only the overlap of the readouts checks a single coil, and its noise is hard to tell from its signal. */
  scatteredOneCoil: {
    measure: 'misfit',
    chance: 0.3,
    accepted: 0.88,
    suspect: 0.82,
    sharper: 0,
    leastPx: 0.15,
  },
  /** On a grid, some image fits any samples of a single coil, so no misfit is left to judge by. */
  oneCoil: { measure: 'blur', chance: 0.07, accepted: 0, suspect: 0, sharper: 0.02, leastPx: 0.2 },
} satisfies Record<string, Limits>

/** One level, fitted without poses and with them. */
export interface Trial {
  kind: keyof typeof LIMITS
  /** The misfit that noise alone would leave. */
  noise: number
  misfits: [still: number, moved: number]
  /** Gradient entropies. */
  blurs: [still: number, moved: number]
}

/**
 * Which row of LIMITS applies, by the trajectory, the number of coils, and whether the runs are
 * shots.
 */
export function kindOf({ positions, coils }: Equations, areShots: boolean): Trial['kind'] {
  if (positions.kind === 'scattered') return coils.length === 1 ? 'scatteredOneCoil' : 'scattered'
  return coils.length === 1 ? 'oneCoil' : areShots ? 'shots' : 'lines'
}

/**
 * The share by which the poses lower a measure: 1 − moved/still for the misfit. The gradient
 * entropy H is the logarithm of how many pixels share the edges, so for blur it is 1 − exp(H moved
 * − H still).
 */
export function fallOf(
  { kind, misfits, blurs }: Trial,
  measure: Evidence['measure'] = LIMITS[kind].measure,
): number {
  return measure === 'misfit' ? 1 - misfits[1] / misfits[0] || 0 : 1 - Math.exp(blurs[1] - blurs[0])
}

/**
 * The share of the misfit beyond the noise that the poses remove: (still − moved)/(still − noise).
 * It is 1 for a single Cartesian coil, whose misfit says nothing.
 */
export function explainedShare({ kind, misfits: [still, moved], noise }: Trial): number {
  return kind === 'oneCoil' ? 1 : Math.max(0, still - moved) / (still - Math.min(noise, moved)) || 0
}

/** Whether the poses lower the measure by more than they can in a still scan by chance. */
export function isPromising(trial: Trial): boolean {
  return fallOf(trial) > LIMITS[trial.kind].chance
}

/** Whether the poses beat chance, and also explain enough of the misfit to be undone. */
export function isConvincing(trial: Trial): boolean {
  return isPromising(trial) && explainedShare(trial) > LIMITS[trial.kind].accepted
}

/**
 * A scan is spoiled if its misfit at rest exceeds the noise by this share of the samples' power,
 * and is this many times the noise. Folding and echo trains left up to 1.3% in still scans.
 */
const SPOILED = { misfit: 0.03, overNoise: 3 }

/** True if no still object explains a Cartesian scan's coils, whatever the poses came to. */
export function isSpoiled({ kind, misfits: [still], noise }: Trial): boolean {
  return (
    (kind === 'shots' || kind === 'lines') &&
    still - noise > SPOILED.misfit &&
    still > SPOILED.overNoise * noise
  )
}
