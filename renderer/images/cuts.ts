// The three planes through a volume.
import type { ScanInfo } from '../../src/protocol/answers.ts'
import { voxelSpacingMm } from '../../src/scan/geometry.ts'
import { planeOf, type Image, type Plane, type PlaneIndex } from '../../src/scan/image.ts'
import { displayOrientation } from '../../src/scan/orientation.ts'
import type { Vec3 } from '../../src/scan/scan.ts'
import type { Cut } from '../stores/display.ts'
import { turnedOrientation, UNTURNED, type Framing } from './viewport.ts'

/** The array axes along a cut's rows, down its columns, and through it. */
export const CUT_AXES: Record<Cut, Vec3> = { xy: [0, 1, 2], xz: [0, 2, 1], yz: [1, 2, 0] }

export function cutThrough(image: Image, index: PlaneIndex, voxel: Vec3, cut: Cut): Plane {
  const { frame, echo } = index
  if (cut === 'xy') return planeOf(image, { frame, echo, slice: voxel[2] })
  const [across, , through] = CUT_AXES[cut]
  const [columns, rows, height] = image.matrix
  const [width, strides] = [image.matrix[across], [1, columns]]
  const first =
    (frame * image.echoes + echo) * height * rows * columns + voxel[through] * strides[through]
  const values = new Float32Array(width * height).map(
    (_, i) =>
      image.values[first + Math.floor(i / width) * rows * columns + (i % width) * strides[across]],
  )
  return { width, height, values }
}

export function framingOf(scan: ScanInfo, matrix: Vec3, cut: Cut = 'xy', turn = UNTURNED): Framing {
  const [across, down] = CUT_AXES[cut]
  const spacingMm = voxelSpacingMm(scan, matrix)
  const isInMm = spacingMm[across] > 0 && spacingMm[down] > 0
  return {
    width: matrix[across],
    height: matrix[down],
    spacing: isInMm ? [spacingMm[across], spacingMm[down]] : [1, 1],
    isInMm,
    orientation: turnedOrientation(displayOrientation(scan.geometry, [across, down]), turn),
  }
}
