import type { KspaceMap } from '../playback/kspace-map.ts'
import { displayOrientation } from '../scan/orientation.ts'
import type { Scan, Vec3 } from '../scan/scan.ts'
import { shownPixelMm } from './image/subject.ts'

/** The shape of a map's pixel that gives a Cartesian grid the proportions of the image beside it. */
export function kspacePixel(map: KspaceMap, scan: Scan, matrix: Vec3): [number, number] {
  if (scan.kind !== 'cartesian') return [1, 1]
  const [width, height] = displayOrientation(scan.geometry).transpose
    ? [matrix[1], matrix[0]]
    : matrix
  const [across, down] = shownPixelMm(scan, matrix) ?? [1, 1]
  return [(width * across) / map.width, (height * down) / map.height]
}
