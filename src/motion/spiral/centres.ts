// The dense centre of each shot, which serves as its navigator.
import { addPower, applyPhaseRamp, multiply, type ComplexArray } from '../../numerics/complex.ts'
import { turnPoints, type Points } from '../../numerics/points.ts'
import { extent } from '../../numerics/statistics.ts'
import { rootsOf } from '../../recon/combine.ts'
import { writeShiftPhasors } from '../../model/poses.ts'
import { UNMOVED, type PlanePose } from './pose.ts'

export interface Interleave {
  k: Points
  coils: ComplexArray[]
}

/** A disc of k-space, for a square field of view. */
export interface Disc {
  /** In cycles per pixel. */
  radius: number
  fieldPx: number
}

export interface Centre extends Interleave {
  /** Each sample's distance from k = 0, in whole cycles per field of view. */
  rings: Uint16Array
  /** The share of k-space that each sample stands for, in squared cycles per field of view. */
  areas: Float32Array
}

/** How many rings, each one cycle per field of view wide, it takes to cover the disc. */
export function ringCount({ radius, fieldPx }: Disc): number {
  return Math.floor(radius * fieldPx) + 1
}

/** Cuts an interleave down to its samples within the disc, and gives each its ring and its area. */
export function centreOf({ k, coils }: Interleave, disc: Disc): Centre {
  const { kept, cycles } = within(k.coordinates, disc)
  const coordinates = pickPairs(k.coordinates, kept, new Float64Array(2 * kept.length))
  return {
    k: { dimensions: 2, coordinates },
    coils: coils.map((coil) => pickPairs(coil, kept, new Float32Array(2 * kept.length))),
    rings: new Uint16Array(cycles),
    areas: ringAreas(cycles),
  }
}

/** The samples in the disc, and their radii in cycles per field of view. */
function within(
  k: Float64Array,
  { radius, fieldPx }: Disc,
): { kept: Uint32Array; cycles: Float64Array } {
  const kept = new Uint32Array(k.length / 2)
  const cycles = new Float64Array(kept.length)
  let count = 0
  for (let i = 0; i < kept.length; i++) {
    const own = Math.sqrt(k[2 * i] * k[2 * i] + k[2 * i + 1] * k[2 * i + 1])
    kept[count] = i
    cycles[count] = own * fieldPx
    count += Number(own <= radius)
  }
  return { kept: kept.subarray(0, count), cycles: cycles.subarray(0, count) }
}

function pickPairs<Values extends Float32Array | Float64Array>(
  values: Values,
  kept: Uint32Array,
  target: Values,
): Values {
  for (let i = 0; i < kept.length; i++) {
    target[2 * i] = values[2 * kept[i]]
    target[2 * i + 1] = values[2 * kept[i] + 1]
  }
  return target
}

/** A spiral covers all angles alike, so the samples of a ring share its area equally. */
function ringAreas(radii: Float64Array): Float32Array {
  const [, outermost] = extent(radii)
  const counts = new Uint32Array(Math.max(0, Math.floor(outermost) + 1))
  for (let i = 0; i < radii.length; i++) counts[Math.floor(radii[i])]++
  const areas = new Float32Array(radii.length)
  for (let i = 0; i < radii.length; i++) {
    const ring = Math.floor(radii[i])
    areas[i] = (Math.PI * (Math.min(ring + 1, outermost) ** 2 - ring ** 2)) / counts[ring]
  }
  return areas
}

/** A centre as it would be had the object kept still. */
export interface Aligned extends Interleave {
  centre: Centre
  pose: PlanePose
}

/**
 * Moves a centre back to where the still object would give it. Each sample is multiplied by
 * exp(2πi·k·d − i·phase) for the shift d, and its position k is turned back by the pose's angle.
 */
export function undoPose(centre: Centre, pose: PlanePose): Aligned {
  const { k, coils } = centre
  if (pose === UNMOVED) return { k, coils, centre, pose }
  const phasors = undoingPhasors(k, pose)
  const turned: Points = { dimensions: 2, coordinates: k.coordinates.slice() }
  turnPoints(turned, -pose.rotationRad)
  return { centre, pose, k: turned, coils: coils.map((coil) => multiply(phasors.slice(), coil)) }
}

function undoingPhasors(k: Points, { xPx, yPx, phaseRad }: PlanePose): ComplexArray {
  const phasors = new Float32Array(k.coordinates.length)
  writeShiftPhasors(k, [xPx, yPx], phasors)
  applyPhaseRamp(phasors, -phaseRad, 0)
  return phasors
}

/** The mean of |s|² over the samples and coils in each ring. Turns and shifts leave it as it is. */
export function ringPower({ coils, rings }: Centre, disc: Disc): Float64Array {
  const power = new Float64Array(ringCount(disc))
  const counts = new Uint32Array(power.length)
  for (const coil of coils) {
    for (let i = 0; i < rings.length; i++) {
      power[rings[i]] += coil[2 * i] * coil[2 * i] + coil[2 * i + 1] * coil[2 * i + 1]
      counts[rings[i]]++
    }
  }
  return power.map((total, ring) => total / (counts[ring] || 1))
}

/** Puts the positions and samples of several readouts end to end, as if they were one. */
export function joinReadouts(readouts: readonly Interleave[]): Interleave {
  const length = readouts.reduce((total, { k }) => total + k.coordinates.length, 0)
  const coordinates = new Float64Array(length)
  const coils = readouts[0].coils.map(() => new Float32Array(length))
  let at = 0
  for (const readout of readouts) {
    coordinates.set(readout.k.coordinates, at)
    coils.forEach((coil, c) => coil.set(readout.coils[c], at))
    at += readout.k.coordinates.length
  }
  return { k: { dimensions: 2, coordinates }, coils }
}

/** The size of each sample or pixel over all coils: √(Σ |sc|²). */
export function sizesOf(coils: readonly ComplexArray[]): Float32Array {
  const power = new Float64Array(coils[0].length / 2)
  for (const coil of coils) addPower(power, coil)
  return rootsOf(power)
}
