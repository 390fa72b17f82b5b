import type { Setting } from '../../src/pipeline/settings.ts'

/** Where the flag's name is an abbreviation. */
const NAMES: Record<string, string> = {
  dcf: 'Density weights',
  fov: 'Field of view',
  fullFov: 'Full field of view',
  lambda: 'Regularisation',
  offResonance: 'Off-resonance',
  maps: 'Coil maps',
  posesCentre: 'Centre of turns',
  posesDt: 'Time between poses',
  posesFrame: 'Axes of poses',
  posesInvert: 'Invert poses',
  posesOffset: 'Offset of poses',
  snr: 'SNR',
  t2Star: 'T2*',
  static: 'Still scan',
  te: 'Echo times',
  tr: 'TR',
  traj: 'Trajectory',
  trajUnit: 'Trajectory unit',
}

const UNITS: Record<string, string> = {
  S: 's',
  MS: 'ms',
  US: 'µs',
  MM: 'mm',
  CM: 'cm',
  HZ: 'Hz',
  T: 'T',
  DB: 'dB',
  DEG: '°',
  PX: 'px',
  PROFILES: 'profiles',
}

export function labelOf({ key }: Setting): string {
  const words = key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
  return NAMES[key] ?? words[0].toUpperCase() + words.slice(1)
}

export function unitOf({ value = '' }: Setting): string | undefined {
  return UNITS[value.split(/[|,]/)[0]]
}

/** The form that a value takes, where it is more than one number. */
export function patternOf({ value = '' }: Setting): string {
  return /[|,:]/.test(value) ? value.toLowerCase().replaceAll('|', ' or ') : ''
}
