// The samples on which a field is fitted: one image under a few virtual coils, at a lower resolution.
import { coarsened, fieldOf } from '../../model/coarse.ts'
import { pointsOfRows, type Equations } from '../../model/equations.ts'
import { applyWeights, dot, scale } from '../../numerics/complex.ts'
import { smoothLength } from '../../numerics/fft/radices.ts'
import { hann } from '../../numerics/smoothing.ts'
import { product, range, sum } from '../../numerics/statistics.ts'
import { equationsOf } from '../../recon/equations.ts'
import { withFewCoils } from '../../recon/few-coils.ts'
import { planGridding } from '../../recon/non-cartesian/sampling.ts'
import { noMotion } from '../../scan/motion.ts'
import type { Scan, Vec3 } from '../../scan/scan.ts'
import type { Hints } from '../estimate.ts'
import { sampleOf } from '../shift/sample.ts'

export interface Level extends Equations {
  /** Of each row. */
  profiles: Uint32Array
}

/** Of each level, from a sweep over simulated organs. */
const VOXELS = { volume: [12000, 45000, 130000], spokes: [2500, 20000], lines: [20000] }
/**
 * Chosen few, as each costs an FFT at every node, yet several, as the misfit comes from their
 * differences.
 */
const VIRTUAL_COILS = 4
/** The fewest pixels along an axis of a level. Chosen to give each piece of the field one. */
const FEWEST_PIXELS = 8
/**
 * Samples count less from this radius on, in cycles per pixel, as a warp carries detail across the
 * edge of k-space. Chosen as half-way out.
 */
const TAPER_FROM = 0.25
/**
 * The radius within which samples count less, in cycles per pixel. The best of a sweep over
 * simulated organs.
 */
const CENTRE_RADIUS = 0.15
/** What a sample at k = 0 then counts. From the same sweep. */
const CENTRE_WEIGHT = 0.03

/** Reads one image's equations at the scan's own resolution, compressed to a few virtual coils. */
export async function wholeLevel(
  scan: Scan,
  image: Uint32Array,
  { runner, demodulation }: Hints,
): Promise<Level> {
  const motion = noMotion(scan.profiles.count)
  const gridding =
    scan.kind === 'cartesian' ? undefined : planGridding(scan, { motion, demodulation })
  const { equations, profiles, samplesOf } = await equationsOf(
    scan,
    image,
    { motion, gridding },
    runner,
  )
  if (scan.kind !== 'cartesian') {
    const { coils } = withFewCoils(range(scan.coils).map(samplesOf), equations.shape, VIRTUAL_COILS)
    return { ...equations, profiles, coils }
  }
  const { values, coils, width } = await sampleOf(scan, profiles, runner)
  const samplesOfCoil = (coil: number): Float32Array => {
    const own = new Float32Array(2 * width * profiles.length)
    for (let row = 0, at = 2 * width * coil; row < profiles.length; row++, at += 2 * width * coils)
      own.set(values.subarray(at, at + 2 * width), 2 * width * row)
    return own
  }
  return { ...equations, profiles, coils: range(coils).map(samplesOfCoil) }
}

/**
 * The levels of a fit, from coarse to fine. A finer one is worth its time only if the scan is much finer
 * than the last. `outer` is the axis along which a Cartesian scan's k changes most slowly.
 */
export function levelsOf(whole: Level, outer?: number): Level[] {
  const pixels = fieldOf(whole)
  const all = pixels[2] > 1 ? VOXELS.volume : outer === undefined ? VOXELS.spokes : VOXELS.lines
  return all
    .filter((_, n) => n === 0 || product(pixels) > 1.5 * all[n - 1])
    .map((voxels, n) => levelOf(whole, Math.min(voxels, product(pixels)), favourOf(outer, n)))
}

/** The finer a level, the more of a Cartesian scan's duration it keeps. */
function favourOf(outer: number | undefined, level: number): Vec3 {
  return (outer === undefined ? [1, 1, 1] : [0.8, 1, 1].with(outer, level < 2 ? 1.2 : 1.6)) as Vec3
}

/** About `voxels` voxels, `favour` times as fine along each axis as cubes. The image's root mean square is 1. */
function levelOf(whole: Level, voxels: number, favour: Vec3): Level {
  const field = fieldOf(whole)
  const sizesAt = (mm: number): number[] =>
    field.map((size, axis) => {
      const wanted = Math.round((favour[axis] * size * whole.voxelMm[axis]) / mm)
      return Math.min(size, smoothLength(Math.max(FEWEST_PIXELS, wanted)))
    })
  let mm = Math.min(...whole.voxelMm) / 4
  while (product(sizesAt(mm)) > voxels) mm *= 1.04
  const level = coarsened(whole, sizesAt(mm) as Vec3)
  const power = sum(level.coils.map((coil) => dot(applyWeights(coil.slice(), level.weights), coil)))
  for (const coil of level.coils) scale(coil, Math.sqrt(product(level.shape) / (power || 1)))
  const radii = radiiOf(level)
  return {
    ...level,
    weights: level.weights.map(
      (weight, i) => weight * hann(Math.max(0, radii[i] - TAPER_FROM), 0.5 - TAPER_FROM),
    ),
    profiles: level.rows.map((row) => whole.profiles[row]),
  }
}

/** With less weight at the centre of k-space, where a fault of the maps shows most, and motion least. */
export function edgesFirst(level: Level): Level {
  const radii = radiiOf(level)
  const weights = level.weights.map(
    (weight, i) => weight * (1 - (1 - CENTRE_WEIGHT) / (1 + (radii[i] / CENTRE_RADIUS) ** 2)),
  )
  return { ...level, weights }
}

function radiiOf(equations: Equations): Float32Array {
  const rows = equations.stateOf.map((_, row) => row)
  const { dimensions, coordinates } = pointsOfRows(equations, rows)
  return equations.weights.map((_, i) => {
    let square = 0
    for (let axis = 0; axis < dimensions; axis++) square += coordinates[i * dimensions + axis] ** 2
    return Math.sqrt(square)
  })
}
