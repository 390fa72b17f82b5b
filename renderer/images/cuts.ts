import { CUT_AXES, orientationOf, type Cut, type Turn } from '../../src/export/view.ts'
import type { ScanInfo } from '../../src/protocol/answers.ts'
import { geometryOfSlice, voxelSpacingMm } from '../../src/scan/geometry.ts'
import type { Vec3 } from '../../src/scan/scan.ts'
import type { Framing } from './viewport.ts'

export function framingOf(
  scan: ScanInfo,
  matrix: Vec3,
  cut: Cut = 'xy',
  turn?: Turn,
  slice = 0,
): Framing {
  const [across, down] = CUT_AXES[cut]
  const spacingMm = voxelSpacingMm(scan, matrix)
  const isInMm = spacingMm[across] > 0 && spacingMm[down] > 0
  return {
    width: matrix[across],
    height: matrix[down],
    spacing: isInMm ? [spacingMm[across], spacingMm[down]] : [1, 1],
    isInMm,
    orientation: orientationOf(geometryOfSlice(scan.geometry, slice), { ...turn, plane: cut }),
  }
}
