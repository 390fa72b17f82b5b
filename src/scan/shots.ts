import type { Profiles, Scan } from './scan.ts'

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

/** Profiles with equal keys make a shot. Shots are numbered as they first occur. */
export function numberedShots(keys: Iterable<number | string>): Int32Array {
  const numbers = new Map<number | string, number>()
  return Int32Array.from(keys, (key) => {
    if (!numbers.has(key)) numbers.set(key, numbers.size)
    return numbers.get(key) ?? 0
  })
}

/** Of each profile, its line of k-space, which its other echoes share. Numbered in the order taken. */
export function linesOf({ count, excitation, echo }: Profiles): Int32Array {
  const echoes = echo.reduce((last, index) => Math.max(last, index), 0) + 1
  const taken = new Map<number, number>()
  return numberedShots(
    Array.from(excitation, (number, p) => {
      const key = number * echoes + echo[p]
      const place = taken.get(key) ?? 0
      taken.set(key, place + 1)
      return number * count + place
    }),
  )
}

/** Which profiles of an array are 0 in every coil, and so were skipped. */
export function skippedProfiles(scan: Scan): Uint8Array {
  const { storage, samples, profiles } = scan
  const skipped = new Uint8Array(profiles.count)
  if (scan.kind !== 'cartesian' || !scan.zerosAreGaps || storage.kind !== 'memory') return skipped
  skipped.fill(1)
  for (let row = 0; 2 * samples * row < storage.values.length; row++) {
    const p = row % profiles.count
    for (let i = 2 * samples * row; skipped[p] && i < 2 * samples * (row + 1); i++)
      if (storage.values[i] !== 0) skipped[p] = 0
  }
  return skipped
}
