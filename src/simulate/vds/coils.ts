// A ring of smooth coils that stay put. Each is a sum of nine plane waves, and a plane wave only
// moves k-space, so what a coil receives is still known exactly.
import { addRotated, complexArray, type ComplexArray } from '../../numerics/complex.ts'
import { pointCount, type Points } from '../../numerics/points.ts'
import { range } from '../../numerics/statistics.ts'

const HARMONICS = [-1, 0, 1]
/** How far from the centre each coil is most sensitive, in fields of view. */
const RING_FIELDS = 0.55
/** The two waves of an axis differ in strength, which gives the coil a phase that varies. */
const STRENGTHS = [0.2, 0.5, 0.3]

/** What each of `coils` coils receives of a signal. A single coil is uniform. */
export function throughCoils(
  signal: (k: Points) => ComplexArray,
  k: Points,
  coils: number,
  matrix: number,
): ComplexArray[] {
  if (coils === 1) return [signal(k)]
  const received = range(coils).map(() => complexArray(pointCount(k)))
  for (const nx of HARMONICS) {
    for (const ny of HARMONICS) {
      // The waves repeat after two fields of view.
      const coordinates = k.coordinates.map((value, i) => value - (i % 2 ? ny : nx) / (2 * matrix))
      const moved = signal({ dimensions: 2, coordinates })
      received.forEach((samples, coil) => {
        const aroundRad = (2 * Math.PI * coil) / coils
        const size = (2 * STRENGTHS[nx + 1] * STRENGTHS[ny + 1]) / Math.sqrt(coils)
        const phaseRad =
          aroundRad - Math.PI * RING_FIELDS * (nx * Math.cos(aroundRad) + ny * Math.sin(aroundRad))
        addRotated(samples, 0, moved, size * Math.cos(phaseRad), size * Math.sin(phaseRad))
      })
    }
  }
  return received
}
