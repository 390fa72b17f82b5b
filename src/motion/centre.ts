// How far each profile lies from the centre of k-space.
import { range } from '../numerics/statistics.ts'
import { InputError } from '../scan/input-error.ts'
import { change } from '../scan/remedy.ts'
import type { CartesianScan, Scan } from '../scan/scan.ts'

/**
 * The lines within this many steps of k = 0 are the centre. Chosen: they carry the image's
 * contrast.
 */
const CENTRE_LINES = 3

/**
 * Each profile's distance from the centre of k-space, √((ky/Ny)² + (kz/Nz)²), in cycles per pixel.
 */
export function centreDistances({ profiles, axes: [, y, z] }: CartesianScan): Float64Array {
  return new Float64Array(profiles.ky).map((ky, p) =>
    Math.sqrt((ky / y.period) ** 2 + (profiles.kz[p] / z.period) ** 2),
  )
}

/**
 * Sets to 0 the weights of the given shares of the profiles, nearest to and furthest from k = 0.
 * This repeats an experiment of Ranjbar (2016): the centre carries contrast, and the periphery
 * detail.
 */
export function removeCentreAndPeriphery(
  scan: Scan,
  weights: Float32Array,
  centre = 0,
  periphery = 0,
): void {
  if (scan.kind !== 'cartesian')
    throw new InputError(
      `Every readout of ${scan.name} crosses both the centre and the periphery of k-space.`,
      'Use --remove-centre and --remove-periphery on a Cartesian scan.',
      [change('Remove nothing', { removeCentre: undefined, removePeriphery: undefined })],
    )
  const distances = centreDistances(scan)
  const sorted = [...distances.toSorted(), Infinity]
  // Cutting at a distance, not at a count, treats k and −k alike.
  const inner = sorted[Math.round(centre * distances.length)]
  const outer = sorted[Math.round((1 - periphery) * distances.length)]
  distances.forEach((distance, p) => {
    if (distance < inner || distance >= outer) weights[p] = 0
  })
}

/** The share of the central lines that no average keeps, in the image that lost most of them. */
export function lostCentreShare(scan: Scan, weights: Float32Array): number {
  if (scan.kind !== 'cartesian') return 0
  const { count, frame, echo, slice, ky, kz } = scan.profiles
  const central = range(count).filter((p) => ky[p] ** 2 + kz[p] ** 2 <= CENTRE_LINES ** 2)
  let worst = 0
  for (const image of Map.groupBy(central, (p) => [frame[p], echo[p], slice[p]].join()).values()) {
    const lines = [...Map.groupBy(image, (p) => [ky[p], kz[p]].join()).values()]
    const lost = lines.filter((averages) => averages.every((p) => weights[p] < 0.5))
    worst = Math.max(worst, lost.length / lines.length)
  }
  return worst
}
