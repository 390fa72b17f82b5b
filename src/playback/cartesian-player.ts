// For one slice, a profile adds one row times one factor to its ky line. A step or an edit of λ(t)
// therefore adds only the change in the factors, and never needs the volume.
import { addRotated, complexArray, type ComplexArray } from '../numerics/complex.ts'
import { Fourier } from '../numerics/fft/fourier.ts'
import { range } from '../numerics/statistics.ts'
import { toPixels } from '../recon/cartesian/geometry.ts'
import { planLines } from '../recon/cartesian/lines.ts'
import type { Group } from '../scan/groups.ts'
import { acquiredMatrix, expandMatrix, type CartesianScan, type Vec3 } from '../scan/scan.ts'
import type { Moment, Player, Stage } from './player.ts'
import { RowStore, type RowRequest } from './row-store.ts'
import { sliceSources, type SliceSource } from './slice-groups.ts'

interface Term extends RowRequest {
  re: number
  im: number
}

type Terms = Map<number, Term>

export function cartesianPlayers({ scan, options, runner }: Stage<CartesianScan>): () => Player {
  const matrix = expandMatrix(options.matrix, acquiredMatrix(scan))
  const [width, height, depth] = matrix
  const [, y] = scan.axes
  const line = scan.coils * width
  const sourceOf = sliceSources(scan, depth)
  const rows = new RowStore(scan, width, runner)
  const alongY = new Fourier([line, toPixels(y, height)])
  let stored: Group | undefined
  return () => {
    const sums = complexArray(y.count * line)
    let summed: Terms | undefined
    return async (moment) => {
      const source = sourceOf(moment.index)
      if (source.group !== stored) rows.clear()
      stored = source.group
      const wanted = termsOf(scan, matrix, source, moment)
      const changes = summed && changesBetween(summed, wanted)
      const isFresh = !changes || changes.length >= wanted.size
      if (isFresh) sums.fill(0)
      // If the reading is cancelled half-way, the next call starts afresh.
      summed = undefined
      rows.forEach(isFresh ? [...wanted.values()] : changes, (row, { profile, re, im }) =>
        addRotated(sums, (scan.profiles.ky[profile] - y.first) * line, row, re, im),
      )
      summed = wanted
      alongY.input().set(sums)
      return { width, height, coils: splitCoils(alongY.run(), width, scan.coils) }
    }
  }
}

function termsOf(
  scan: CartesianScan,
  matrix: Vec3,
  { group, z }: SliceSource,
  { motion, taken }: Moment,
): Terms {
  const profiles = group.profiles.filter((profile) => profile < taken)
  const plan = planLines(scan, profiles, motion, matrix)
  const alongZ = sliceFactors(scan, matrix[2], z)
  const terms: Terms = new Map()
  plan.profiles.forEach((profile, i) => {
    const [cos, sin] = alongZ[scan.profiles.kz[profile] - scan.axes[2].first]
    const [re, im] = [plan.factors[2 * i], plan.factors[2 * i + 1]]
    const rampRad = plan.rampsRad[i]
    terms.set(profile, { profile, rampRad, re: re * cos - im * sin, im: re * sin + im * cos })
  })
  return terms
}

/** The one row of the transform along z that gives slice `z`. */
function sliceFactors({ axes }: CartesianScan, depth: number, z: number): [number, number][] {
  const step = toPixels(axes[2], depth)
  if (typeof step === 'number') return [[1, 0]]
  return range(step.from.count).map((n) => {
    const phaseRad = (2 * Math.PI * (step.from.first + n) * (step.to.first + z)) / step.period
    const size = (step.scale ?? 1) * (step.from.weights?.[n] ?? 1)
    return [size * Math.cos(phaseRad), size * Math.sin(phaseRad)]
  })
}

function changesBetween(before: Terms, after: Terms): Term[] {
  const changes: Term[] = []
  for (const old of before.values()) {
    if (after.get(old.profile)?.rampRad !== old.rampRad)
      changes.push({ ...old, re: -old.re, im: -old.im })
  }
  for (const term of after.values()) {
    const old = before.get(term.profile)
    if (old?.rampRad !== term.rampRad) changes.push(term)
    else if (old.re !== term.re || old.im !== term.im)
      changes.push({ ...term, re: term.re - old.re, im: term.im - old.im })
  }
  return changes
}

/** From [y, coil, x] to one plane for each coil. */
function splitCoils(values: ComplexArray, width: number, coils: number): ComplexArray[] {
  const length = 2 * width
  return range(coils).map((coil) => {
    const plane = new Float32Array(values.length / coils)
    for (let at = 0; at < plane.length; at += length) {
      const from = at * coils + coil * length
      plane.set(values.subarray(from, from + length), at)
    }
    return plane
  })
}
