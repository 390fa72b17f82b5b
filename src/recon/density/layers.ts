import { pointCount, type Points } from '../../numerics/points.ts'
import { range } from '../../numerics/statistics.ts'

interface Layer {
  z: number
  shots: number[]
}

/** Shorter readouts than this may lie in planes by chance. Chosen far below any real readout. */
const FEWEST_SAMPLES = 8

/**
 * Sorts the shots into layers of rising kz, if every readout keeps to one kz, as in a stack of
 * spirals or stars. Otherwise undefined.
 */
export function layersOf(
  { coordinates }: Points,
  samples: number,
  radius: number,
): Layer[] | undefined {
  const tolerance = 1e-6 * radius
  const zOf = (shot: number): number => coordinates[3 * samples * shot + 2]
  for (let i = 0; 3 * i < coordinates.length; i++)
    if (Math.abs(coordinates[3 * i + 2] - zOf(Math.floor(i / samples))) > tolerance)
      return undefined
  const layers: Layer[] = []
  for (const shot of range(coordinates.length / (3 * samples)).sort((a, b) => zOf(a) - zOf(b))) {
    const last = layers.at(-1)
    if (last && zOf(shot) - last.z <= tolerance) last.shots.push(shot)
    else layers.push({ z: zOf(shot), shots: [shot] })
  }
  return samples >= FEWEST_SAMPLES || layers.length === 1 ? layers : undefined
}

/**
 * The density weights of a stack: each sample's area within its layer, times the layer's thickness
 * (z above − z below)/2. An end layer takes the distance to its neighbour, and a single layer keeps
 * its areas.
 */
export async function stackWeights(
  k: Points,
  samples: number,
  layers: Layer[],
  areasOf: (layer: Points) => Promise<Float64Array>,
): Promise<Float64Array> {
  const weights = new Float64Array(pointCount(k))
  for (const [n, { shots }] of layers.entries()) {
    const [below, above] = [Math.max(0, n - 1), Math.min(layers.length - 1, n + 1)]
    const thickness = above > below ? (layers[above].z - layers[below].z) / (above - below) : 1
    const indices = shots.flatMap((shot) => range(samples).map((sample) => shot * samples + sample))
    const coordinates = new Float64Array(2 * indices.length).map(
      (_, i) => k.coordinates[3 * indices[i >> 1] + (i % 2)],
    )
    const areas = await areasOf({ dimensions: 2, coordinates })
    indices.forEach((index, i) => (weights[index] = areas[i] * thickness))
  }
  return weights
}
