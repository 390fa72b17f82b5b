// Stands in for the assignment's two data sets.
import { range } from '../../numerics/statistics.ts'
import type { Scan } from '../../scan/scan.ts'
import { objectKspace, type Shape } from '../../simulate/objects/shapes.ts'
import { variableDensitySpiral } from '../../simulate/trajectories/spiral.ts'
import { DEFAULT_LIMITS } from '../../simulate/trajectories/trajectory.ts'
import { spiralScan } from '../../simulate/vds/acquire.ts'

export const MATRIX = 128
/** Six arms of the assignment's lengths meet Nyquist along the readout up to this radius. */
export const REACH = 0.4

/** A ring around a background of 20%, with a square, four discs and bars. */
export const OBJECT: Shape[] = [
  { kind: 'ellipse', value: 0.8, width: 112, height: 112, x: 0, y: 0 },
  { kind: 'ellipse', value: -0.6, width: 106, height: 106, x: 0, y: 0 },
  { kind: 'rectangle', value: 0.8, width: 44, height: 44, x: 0, y: 0 },
  ...[0.8, 0.6, 0.4, 0.2].map((value, i): Shape => {
    return {
      kind: 'ellipse',
      value,
      width: 14,
      height: 14,
      x: i % 2 ? 11 : -11,
      y: i < 2 ? -36 : 36,
    }
  }),
  ...range(5).flatMap((i): Shape[] => [
    { kind: 'rectangle', value: 0.8, width: 14, height: 5 - i, x: -36, y: i * (11 - i) - 15 },
    { kind: 'rectangle', value: 0.8, width: 8, height: 8, x: 37, y: 12 * i - 24, turnDeg: 15 * i },
  ]),
]

/** Six interleaves, whose density falls evenly from `centreDensity` to Nyquist at the edge. */
export function simulatedScan(samples: number, centreDensity: number): Scan {
  const limits = { ...DEFAULT_LIMITS, gradientMtPerM: 10 }
  const spiral = variableDensitySpiral(
    { matrix: MATRIX, fovMm: 240, interleaves: 6, samples, reach: REACH, limits },
    (radius) => centreDensity + ((1 - centreDensity) * radius) / REACH,
  )
  return spiralScan(objectKspace(OBJECT, spiral.k), spiral, MATRIX)
}
