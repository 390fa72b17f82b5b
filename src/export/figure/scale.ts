// From a plot's data to its axes.
import type { Axis, Series } from './figure.ts'
import { linearTicks, logTicks, type Tick } from './ticks.ts'

export interface Scale {
  ends: readonly [number, number]
  /** 0 at the first end and 1 at the second. NaN for a value that a log axis cannot show. */
  share(value: number): number
  ticks(count: number): Tick[]
}

const MARGIN = 0.05

export function scaleOf(axis: Axis, direction: 'x' | 'y', series: readonly Series[]): Scale {
  const warp = (value: number): number => (axis.log ? (value > 0 ? Math.log(value) : NaN) : value)
  const ends = axis.range ?? endsFor(axis, direction, series)
  const [from, to] = ends.map(warp)
  const [low, high] = ends.toSorted((a, b) => a - b)
  return {
    ends,
    share: (value) => (warp(value) - from) / (to - from),
    ticks: (count) =>
      axis.categories?.map((label, value) => ({ value, label })) ??
      (axis.log ? logTicks : linearTicks)(low, high, count),
  }
}

function endsFor(axis: Axis, direction: 'x' | 'y', series: readonly Series[]): [number, number] {
  if (axis.categories) return [-0.5, axis.categories.length - 0.5]
  let [low, high] = [Infinity, -Infinity]
  for (const entry of series) {
    for (const value of reachOf(entry, direction)) {
      const warped = axis.log ? Math.log(value) : value
      if (Number.isFinite(warped)) [low, high] = [Math.min(low, warped), Math.max(high, warped)]
    }
  }
  if (low > high) [low, high] = [0, 1]
  // A curve runs from edge to edge, and a bar stands on the axis.
  const isCurve = direction === 'x' && series.every((one) => one.kind === 'line' && !one.markers)
  const stands = direction === 'y' && low === 0 && series.some(({ kind }) => kind === 'bars')
  const isFlat = high - low <= 1e-9 * Math.abs(high)
  const margin = isFlat ? Math.abs(high) / 2 || 1 : (isCurve ? 0 : MARGIN) * (high - low)
  const ends: [number, number] = [stands && !axis.log ? 0 : low - margin, high + margin]
  return axis.log ? [Math.exp(ends[0]), Math.exp(ends[1])] : ends
}

/** Every value along one direction that the series must have room for. */
function* reachOf(series: Series, direction: 'x' | 'y'): Generator<number> {
  if (series.kind === 'polygons') {
    for (const polygon of series.polygons)
      for (let i = direction === 'x' ? 0 : 1; i < polygon.length; i += 2) yield polygon[i]
    return
  }
  const halfBar = series.kind === 'bars' ? barPitch(series.x) / 2 : 0
  for (let i = 0; i < series.x.length; i++) {
    const spread = direction === 'x' ? halfBar : (series.errors?.[i] ?? 0)
    yield series[direction][i] - spread
    yield series[direction][i] + spread
  }
  if (series.kind === 'bars' && direction === 'y') yield 0
}

/** The least distance between neighbouring bars. */
export function barPitch(x: ArrayLike<number>): number {
  let pitch = Infinity
  for (let i = 1; i < x.length; i++) pitch = Math.min(pitch, Math.abs(x[i] - x[i - 1]))
  return Number.isFinite(pitch) && pitch > 0 ? pitch : 1
}
