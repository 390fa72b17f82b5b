import type { Scan } from './scan.ts'

export interface GroupLabels {
  frame: number
  echo: number
  slice: number
}

/** The profiles that make one image or volume, in the order taken. */
export interface Group extends GroupLabels {
  /** Its place among the images of the output. */
  index: number
  profiles: Uint32Array
}

/** Every group, in the order of the output array. */
export function groupsOf({ profiles, frames, echoes, slices }: Scan): Group[] {
  const members = Array.from({ length: frames * echoes * slices }, (): number[] => [])
  for (let p = 0; p < profiles.count; p++) {
    members[(profiles.frame[p] * echoes + profiles.echo[p]) * slices + profiles.slice[p]].push(p)
  }
  return members.map((list, index) => ({
    index,
    frame: Math.floor(index / (slices * echoes)),
    echo: Math.floor(index / slices) % echoes,
    slice: index % slices,
    profiles: Uint32Array.from(list),
  }))
}

export function groupAt(scan: Scan, { frame, echo, slice }: GroupLabels): Group {
  return groupsOf(scan)[(frame * scan.echoes + echo) * scan.slices + slice]
}
