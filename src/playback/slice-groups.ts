import { groupsOf, type Group } from '../scan/groups.ts'
import type { PlaneIndex } from '../scan/image.ts'
import type { Scan } from '../scan/scan.ts'

export interface SliceSource {
  group: Group
  /** The slice's place within the group's volume. */
  z: number
}

/** Finds the profiles behind a slice of the output, whose volumes are each `depth` slices thick. */
export function sliceSources(scan: Scan, depth: number): (index: PlaneIndex) => SliceSource {
  const groups = groupsOf(scan)
  return ({ frame, echo, slice }) => ({
    group: groups[(frame * scan.echoes + echo) * scan.slices + Math.floor(slice / depth)],
    z: slice % depth,
  })
}
