// For one slice, a profile adds one row times one factor to its ky line. A step or an edit of λ(t)
// therefore adds only the change in the factors, and never needs the volume.
import type { ComplexArray } from '../numerics/complex.ts'
import { Fourier } from '../numerics/fft/fourier.ts'
import { range } from '../numerics/statistics.ts'
import { toPixels } from '../recon/cartesian/geometry.ts'
import { planLines } from '../recon/cartesian/lines.ts'
import type { Group } from '../scan/groups.ts'
import { acquiredMatrix, expandMatrix, type CartesianScan, type Vec3 } from '../scan/scan.ts'
import { LineSums } from './line-sums.ts'
import type { Moment, Player, Stage } from './moment.ts'
import { RowStore, type RowRequest } from './row-store.ts'
import { sliceSources, type SliceSource } from './slice-groups.ts'

/** For each profile of the scan, its complex factor and its ramp along x. */
type Factors = Record<'re' | 'im' | 'rampsRad', Float64Array>

interface Change extends RowRequest {
  re: number
  im: number
}

export function cartesianPlayers({ scan, options, runner }: Stage<CartesianScan>): () => Player {
  const matrix = expandMatrix(options.matrix, acquiredMatrix(scan))
  const [width, height, depth] = matrix
  const [, y] = scan.axes
  const sourceOf = sliceSources(scan, depth)
  const rows = new RowStore(scan, width, runner)
  const alongY = new Fourier([scan.coils * width, toPixels(y, height)])
  const none = noFactors(scan)
  let stored: Group | undefined
  return () => {
    const sums = new LineSums(y.count, scan.coils * width)
    let summed: Factors | undefined
    return async (moment) => {
      const source = sourceOf(moment.index)
      if (source.group !== stored) rows.clear()
      stored = source.group
      const wanted = factorsOf(scan, matrix, source, moment)
      const [afresh, changes] = [none, summed ?? none].map((from) => changesBetween(from, wanted))
      const isFresh = afresh.length <= changes.length
      if (isFresh) sums.values.fill(0)
      // If the reading is cancelled half-way, the next call starts afresh.
      summed = undefined
      rows.forEach(isFresh ? afresh : changes, (row, { profile, re, im }) =>
        sums.add(scan.profiles.ky[profile] - y.first, row, re, im),
      )
      summed = wanted
      alongY.input().set(sums.values)
      return { width, height, coils: splitCoils(alongY.run(), width, scan.coils) }
    }
  }
}

function noFactors({ profiles: { count } }: CartesianScan): Factors {
  return {
    re: new Float64Array(count),
    im: new Float64Array(count),
    rampsRad: new Float64Array(count),
  }
}

function factorsOf(
  scan: CartesianScan,
  matrix: Vec3,
  { group, z }: SliceSource,
  { motion, taken }: Moment,
): Factors {
  const profiles = group.profiles.subarray(0, group.profiles.findLastIndex((p) => p < taken) + 1)
  const plan = planLines(scan, profiles, motion)
  const alongZ = sliceFactors(scan, matrix[2], z)
  const factors = noFactors(scan)
  plan.profiles.forEach((p, i) => {
    const { cos, sin } = alongZ[scan.profiles.kz[p] - scan.axes[2].first]
    factors.re[p] = plan.factors[2 * i] * cos - plan.factors[2 * i + 1] * sin
    factors.im[p] = plan.factors[2 * i] * sin + plan.factors[2 * i + 1] * cos
    factors.rampsRad[p] = plan.rampsRad[i]
  })
  return factors
}

/** The one row of the transform along z that gives slice `z`. */
function sliceFactors(
  { axes }: CartesianScan,
  depth: number,
  z: number,
): { cos: number; sin: number }[] {
  const step = toPixels(axes[2], depth)
  if (typeof step === 'number') return [{ cos: 1, sin: 0 }]
  return range(step.from.count).map((n) => {
    const phaseRad = (2 * Math.PI * (step.from.first + n) * (step.to.first + z)) / step.period
    const size = (step.scale ?? 1) * (step.from.weights?.[n] ?? 1)
    return { cos: size * Math.cos(phaseRad), sin: size * Math.sin(phaseRad) }
  })
}

function changesBetween(before: Factors, after: Factors): Change[] {
  const changes: Change[] = []
  const add = (profile: number, rampRad: number, re: number, im: number): void => {
    if (re !== 0 || im !== 0) changes.push({ profile, rampRad, re, im })
  }
  for (let p = 0; p < after.re.length; p++) {
    if (before.rampsRad[p] === after.rampsRad[p]) {
      add(p, after.rampsRad[p], after.re[p] - before.re[p], after.im[p] - before.im[p])
    } else {
      add(p, before.rampsRad[p], -before.re[p], -before.im[p])
      add(p, after.rampsRad[p], after.re[p], after.im[p])
    }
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
