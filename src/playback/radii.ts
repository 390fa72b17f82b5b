import { centreDistances } from '../motion/centre.ts'
import { largestRadius } from '../numerics/points.ts'
import { armOf } from '../recon/non-cartesian/readouts.ts'
import type { Scan } from '../scan/scan.ts'

/**
 * Each profile's distance from the centre of k-space, in cycles per pixel: of a Cartesian line its
 * nearest point, and of a shot, which mostly starts at the centre, its farthest.
 */
export function profileRadii(scan: Scan): Float32Array {
  if (scan.kind === 'cartesian') return Float32Array.from(centreDistances(scan))
  return Float32Array.from(scan.profiles.ky, (_, p) => largestRadius(armOf(scan, p)))
}
