// The quickest run along a fixed path within the gradient limits (Lustig, Kim and Pauly, 2008).
import { range } from '../../numerics/statistics.ts'
import { cross, length, minus, type Vector } from '../../numerics/vectors.ts'
import { DEFAULT_LIMITS, speedPerGradient, type Design } from './trajectory.ts'

/** A path outwards from k = 0 on a cone about kz. The flat cone is the kx–ky plane. */
export interface Path {
  polarRad: number
  /** How fast the azimuth grows with the radius, in radians per (cycle per pixel). */
  twist(radius: number): number
}

export interface Readout {
  radii: Float64Array
  azimuthsRad: Float64Array
  dwellS: number
}

interface Nodes {
  radii: number[]
  azimuthsRad: number[]
  /** The index of the node at the design's reach. */
  last: number
}

const NODE_STEP_RAD = 0.01
const NODES_PER_CYCLE = 200
/** Leaves room for what the finite steps of the path miss. */
const SLEW_MARGIN = 0.985

export function onCone(radius: number, polarRad: number, azimuthRad: number): Vector {
  const across = radius * Math.sin(polarRad)
  return [across * Math.cos(azimuthRad), across * Math.sin(azimuthRad), radius * Math.cos(polarRad)]
}

export function designReadout(path: Path, design: Design): Readout {
  const { limits = DEFAULT_LIMITS, extraSamples = 0 } = design
  const nodes = nodesAlong(path, design)
  const points = nodes.radii.map((radius, i) => onCone(radius, path.polarRad, nodes.azimuthsRad[i]))
  const gaps = points.slice(1).map((point, i) => length(minus(point, points[i])))
  const speeds = fastestSpeeds(gaps, curvatures(points, gaps), design)
  const timesS = [0]
  gaps.forEach((gap, i) => timesS.push(timesS[i] + (2 * gap) / (speeds[i] + speeds[i + 1])))
  const samples = design.samples ?? Math.ceil(timesS[nodes.last] / limits.dwellS) + 1
  const stepS = timesS[nodes.last] / (samples - 1)
  let node = 0
  const places = range(samples + extraSamples).map((n) => {
    while (node < gaps.length - 1 && timesS[node + 1] < n * stepS) node++
    const sinceS = n * stepS - timesS[node]
    const acceleration = (speeds[node + 1] - speeds[node]) / (timesS[node + 1] - timesS[node])
    return { node, share: (sinceS * (speeds[node] + (acceleration * sinceS) / 2)) / gaps[node] }
  })
  const sampled = (values: number[]): Float64Array =>
    Float64Array.from(places, (at) => {
      return values[at.node] + at.share * (values[at.node + 1] - values[at.node])
    })
  return {
    radii: sampled(nodes.radii),
    azimuthsRad: sampled(nodes.azimuthsRad),
    dwellS: Math.max(limits.dwellS, stepS),
  }
}

function nodesAlong(path: Path, { matrix, reach = 0.5, extraSamples = 0 }: Design): Nodes {
  const nodes: Nodes = { radii: [0], azimuthsRad: [0], last: 0 }
  const extendTo = (end: number): void => {
    for (let i = nodes.radii.length - 1; nodes.radii[i] < end; i++) {
      const radius = nodes.radii[i]
      const step = Math.min(1 / (NODES_PER_CYCLE * matrix), NODE_STEP_RAD / path.twist(radius))
      const next = radius + 1.5 * step > end ? end : radius + step
      nodes.radii.push(next)
      nodes.azimuthsRad.push(
        nodes.azimuthsRad[i] + (next - radius) * path.twist((radius + next) / 2),
      )
    }
  }
  extendTo(reach)
  nodes.last = nodes.radii.length - 1
  if (extraSamples > 0) extendTo(2 * reach)
  return nodes
}

/** Of the circle through each point and its two neighbours. The ends take their neighbour's. */
function curvatures(points: Vector[], gaps: number[]): number[] {
  return points.map((_, index) => {
    const i = Math.min(Math.max(index, 1), points.length - 2)
    const twiceArea = length(
      cross(minus(points[i], points[i - 1]), minus(points[i + 1], points[i])),
    )
    return (2 * twiceArea) / (gaps[i - 1] * gaps[i] * length(minus(points[i + 1], points[i - 1])))
  })
}

/** Turning takes its share of the slew rate first; the rest speeds up, or brakes for a bend. */
function fastestSpeeds(gaps: number[], bends: number[], design: Design): number[] {
  const { limits = DEFAULT_LIMITS, matrix } = design
  const slew = SLEW_MARGIN * limits.slewTPerMPerS * speedPerGradient(design)
  // A step of more than one cycle per field of view would alias along the readout.
  const top = Math.min(
    (limits.gradientMtPerM / 1000) * speedPerGradient(design),
    1 / (matrix * limits.dwellS),
  )
  const speeds = bends.map((bend, i) => (i === 0 ? 0 : Math.min(top, Math.sqrt(slew / bend))))
  const limitFrom = (from: number, to: number): void => {
    const turning = Math.max(bends[from], bends[to]) * speeds[from] ** 2
    const spare = Math.sqrt(Math.max(0, slew ** 2 - turning ** 2))
    const reached = Math.sqrt(speeds[from] ** 2 + 2 * spare * gaps[Math.min(from, to)])
    speeds[to] = Math.min(speeds[to], reached)
  }
  for (let i = 0; i < gaps.length; i++) limitFrom(i, i + 1)
  for (let i = gaps.length; i > 0; i--) limitFrom(i, i - 1)
  return speeds
}
