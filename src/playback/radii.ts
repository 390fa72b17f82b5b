import { largestRadius } from '../numerics/points.ts'
import { armOf } from '../recon/non-cartesian/shots.ts'
import type { Scan } from '../scan/scan.ts'

/**
 * Each profile's distance from the centre of k-space, in cycles per pixel: of a Cartesian line its
 * nearest point, and of a shot, which mostly starts at the centre, its farthest.
 */
export function profileRadii(scan: Scan): Float32Array {
  const { count, ky, kz } = scan.profiles
  return Float32Array.from({ length: count }, (_, p) =>
    scan.kind === 'cartesian'
      ? Math.hypot(ky[p] / scan.axes[1].period, kz[p] / scan.axes[2].period)
      : largestRadius(armOf(scan, p)),
  )
}
