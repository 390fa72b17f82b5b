// The dense centre of each shot, which serves as its navigator.
import { applyPhaseRamp, multiply, type ComplexArray } from '../../numerics/complex.ts'
import { pointCount, radiusOf, turnPoints, type Points } from '../../numerics/points.ts'
import { addPower } from '../../recon/combine.ts'
import { writeShiftPhasors } from '../../recon/non-cartesian/shots.ts'
import type { Pose } from './pose.ts'

export interface Readout {
  k: Points
  coils: ComplexArray[]
}

/** A disc of k-space, for a square field of view. */
export interface Disc {
  /** In cycles per pixel. */
  radius: number
  fieldPx: number
}

export interface Centre extends Readout {
  /** Each sample's distance from k = 0, in whole cycles per field of view. */
  rings: Uint16Array
  /** The share of k-space that each sample stands for, in squared cycles per field of view. */
  areas: Float32Array
}

export function ringCount({ radius, fieldPx }: Disc): number {
  return Math.floor(radius * fieldPx) + 1
}

export function centreOf({ k, coils }: Readout, disc: Disc): Centre {
  const kept: number[] = []
  for (let i = 0; i < pointCount(k); i++) if (radiusOf(k, i) <= disc.radius) kept.push(i)
  const coordinates = pickPairs(k.coordinates, kept, new Float64Array(2 * kept.length))
  const cycles = new Float64Array(kept.length)
  for (let i = 0; i < kept.length; i++) cycles[i] = radiusOf(k, kept[i]) * disc.fieldPx
  return {
    k: { dimensions: 2, coordinates },
    coils: coils.map((coil) => pickPairs(coil, kept, new Float32Array(2 * kept.length))),
    rings: new Uint16Array(cycles),
    areas: ringAreas(cycles),
  }
}

function pickPairs<Values extends Float32Array | Float64Array>(
  values: Values,
  kept: readonly number[],
  target: Values,
): Values {
  for (let i = 0; i < kept.length; i++) {
    target[2 * i] = values[2 * kept[i]]
    target[2 * i + 1] = values[2 * kept[i] + 1]
  }
  return target
}

/** A spiral moves steadily outwards, so each sample stands for the ring between its neighbours. */
function ringAreas(radii: Float64Array): Float32Array {
  const counts = new Float64Array(2 + Math.ceil(radii.reduce((a, b) => Math.max(a, b), 0)))
  let outermost = 0
  for (const radius of radii) {
    counts[Math.floor(radius)]++
    outermost = Math.max(outermost, radius)
  }
  const areas = new Float32Array(radii.length)
  for (let i = 0; i < radii.length; i++) {
    const ring = Math.floor(radii[i])
    areas[i] = (Math.PI * (Math.min(ring + 1, outermost) ** 2 - ring ** 2)) / counts[ring]
  }
  return areas
}

/** The readout as it would be had the object kept still. */
export function undoPose({ k, coils }: Readout, pose: Pose): Readout {
  const phasors = undoingPhasors(k, pose)
  const turned: Points = { dimensions: 2, coordinates: k.coordinates.slice() }
  turnPoints(turned, -pose.rotationRad)
  return { k: turned, coils: coils.map((coil) => multiply(phasors.slice(), coil)) }
}

function undoingPhasors(k: Points, { xPx, yPx, phaseRad }: Pose): ComplexArray {
  const phasors = new Float32Array(k.coordinates.length)
  writeShiftPhasors(k, [xPx, yPx], phasors)
  applyPhaseRamp(phasors, -phaseRad, 0)
  return phasors
}

/** The mean power of one sample in each ring, over the coils. No pose changes it. */
export function ringPower({ coils, rings }: Centre, disc: Disc): Float64Array {
  const power = new Float64Array(ringCount(disc))
  const counts = new Uint32Array(power.length)
  for (const coil of coils) {
    for (let i = 0; i < rings.length; i++) {
      power[rings[i]] += coil[2 * i] ** 2 + coil[2 * i + 1] ** 2
      counts[rings[i]]++
    }
  }
  return power.map((total, ring) => total / (counts[ring] || 1))
}

export function joinReadouts(readouts: readonly Readout[]): Readout {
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

/** The root sum of squares over the coils. */
export function sizesOf(coils: readonly ComplexArray[]): Float32Array {
  const power = new Float64Array(coils[0].length / 2)
  for (const coil of coils) addPower(power, coil)
  const sizes = new Float32Array(power.length)
  for (let i = 0; i < sizes.length; i++) sizes[i] = Math.sqrt(power[i])
  return sizes
}
