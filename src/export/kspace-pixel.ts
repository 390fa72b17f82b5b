import type { KspaceMap } from '../playback/kspace-map.ts'
import type { Scan, Vec3 } from '../scan/scan.ts'
import { shownPixelMm } from './image/subject.ts'
import { shownAxesOf, type View } from './view.ts'

/** The shape of a map's pixel that gives a Cartesian grid the proportions of the image beside it. */
export function kspacePixel(
  map: KspaceMap,
  scan: Scan,
  matrix: Vec3,
  view?: View,
): [number, number] {
  if (scan.kind !== 'cartesian') return [1, 1]
  const [width, height] = shownAxesOf(scan.geometry, view).map((axis) => matrix[axis])
  const [across, down] = shownPixelMm(scan, matrix, view) ?? [1, 1]
  return [(width * across) / map.width, (height * down) / map.height]
}
