// The exact k-space of ellipses and ellipsoids along straight lines (Koay et al., 2007).
import { besselJ1 } from '../../numerics/special.ts'
import { add3, dot3 } from '../../scan/geometry.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { PHASE_SLOPE_PER_MM } from './anatomy.ts'
import {
  cut,
  posed,
  solid,
  turned,
  type Blob,
  type Ellipsoid,
  type HeadPose,
} from './ellipsoids.ts'

/** The points start + n·step, in cycles per mm. */
export interface Line {
  start: Vec3
  step: Vec3
  count: number
}

/** The complex values of M(k) = ∫ m(x)·exp(−2πi k·x) dx on a line. */
export type Spectrum = (line: Line) => Float64Array

/** Linear interpolation in a table this fine errs by 2e-5 of the ripple. */
const STEPS_PER_CYCLE = 512

const FORMS = {
  disc: formTable((x) => (2 * besselJ1(x)) / x),
  ball: formTable((x) => (3 * (Math.sin(x) - x * Math.cos(x))) / x ** 3),
}

/** A table of form(2π·u), which grows to the largest u that is asked for. */
function formTable(form: (x: number) => number): (reach: number) => Float64Array {
  let table = new Float64Array(0)
  return (reach) => {
    const length = Math.ceil(reach * STEPS_PER_CYCLE) + 2
    if (table.length < length)
      table = new Float64Array(2 * length).map((_, i) =>
        i === 0 ? 1 : form((2 * Math.PI * i) / STEPS_PER_CYCLE),
      )
    return table
  }
}

/** Of the head in a pose: of all of it, or of the thin slice at `sliceMm`, which stays put. */
export function headSpectrum(
  head: readonly Ellipsoid[],
  pose: HeadPose,
  sliceMm: number | undefined,
): Spectrum {
  const moved = head.map((ellipsoid) => posed(ellipsoid, pose))
  const blobs =
    sliceMm === undefined ? moved.map(solid) : moved.flatMap((part) => cut(part, sliceMm) ?? [])
  const tableTo = sliceMm === undefined ? FORMS.ball : FORMS.disc
  // The phase exp(2πi g·(x − d)), with its slope g turned as the head is, moves k-space by g.
  const slope = turned(PHASE_SLOPE_PER_MM, pose.turnsRad)
  const phaseRad = -2 * Math.PI * dot3(slope, pose.shiftMm)
  return ({ start, step, count }) => {
    const values = new Float64Array(2 * count)
    const from = add3(start, slope, -1)
    for (const blob of blobs) addBlob(values, blob, from, step, phaseRad, tableTo)
    return values
  }
}

/** pᵀ·spread·q, in steps of the table, squared. */
function between(spread: Blob['spreadMm2'], p: Vec3, q: Vec3): number {
  const product = p[0] * dot3(spread[0], q) + p[1] * dot3(spread[1], q) + p[2] * dot3(spread[2], q)
  return STEPS_PER_CYCLE * STEPS_PER_CYCLE * product
}

function addBlob(
  values: Float64Array,
  { mass, centreMm, spreadMm2 }: Blob,
  start: Vec3,
  step: Vec3,
  phaseRad: number,
  tableTo: (reach: number) => Float64Array,
): void {
  // Along a line, kᵀ·spread·k is the parabola a + b·n + c·n², and the phase turns evenly.
  const a = between(spreadMm2, start, start),
    b = 2 * between(spreadMm2, start, step),
    c = between(spreadMm2, step, step)
  const count = values.length / 2
  const table = tableTo(Math.sqrt(Math.max(a, a + count * (b + count * c))) / STEPS_PER_CYCLE)
  const firstRad = phaseRad - 2 * Math.PI * dot3(start, centreMm),
    stepRad = -2 * Math.PI * dot3(step, centreMm)
  const cos = Math.cos(stepRad),
    sin = Math.sin(stepRad)
  let re = mass * Math.cos(firstRad),
    im = mass * Math.sin(firstRad)
  for (let at = 0, square = a, rise = b + c; at < values.length; at += 2) {
    const place = Math.sqrt(Math.abs(square))
    square += rise
    rise += 2 * c
    const below = place | 0
    const form = table[below] + (place - below) * (table[below + 1] - table[below])
    values[at] += form * re
    values[at + 1] += form * im
    const next = re * cos - im * sin
    im = re * sin + im * cos
    re = next
  }
}
