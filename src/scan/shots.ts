import type { Scan } from './scan.ts'

/** Runs of profiles that were taken at one go, such as echo trains or blades, and so in one pose. */
export interface Shots {
  count: number
  /** Numbered from 0, in the order taken. */
  ofProfile: Int32Array
}

/** Unless the file or the user says more, each excitation is a shot. */
export function shotsOf({ shots, profiles }: Scan): Shots {
  const ofProfile = shots ?? profiles.excitation
  return { ofProfile, count: ofProfile.reduce((last, shot) => Math.max(last, shot), -1) + 1 }
}
