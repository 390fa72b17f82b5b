// A picture of k-space that knows which profile filled each pixel, so that any playhead and any
// λ(t) can be painted from it without reading the scan again.
import { addPower } from '../numerics/complex.ts'
import { armOf } from '../recon/non-cartesian/readouts.ts'
import { clamp, sum } from '../numerics/statistics.ts'
import { groupAt, type GroupLabels } from '../scan/groups.ts'
import type { Files } from '../scan/files.ts'
import { sampleReader } from '../scan/samples.ts'
import type { CartesianScan, NonCartesianScan, Scan } from '../scan/scan.ts'

export interface KspaceMap {
  width: number
  height: number
  /** The names of the horizontal and the vertical axis. */
  axes: [string, string]
  /** Along each: k at pixel 0 and its step. In lines of a Cartesian scan, else in cycles per pixel. */
  k: { first: number; step: number }[]
  /** A pixel's width over its height, which makes equal steps in k equally long. */
  pixelAspect: number
  /** Magnitude, as the root sum of squares over a few coils. */
  values: Float32Array
  /** The first profile that reached each pixel, or −1. */
  profiles: Int32Array
}

type PowerOf = (profile: number) => Float64Array

const MOST_COILS = 4
/** Twice the matrix keeps neighbouring shots apart. */
const TRAJECTORY_PIXELS = { least: 256, most: 512 }

/** kx–ky of a slice, ky–kz of a volume, or the shots of a trajectory as seen along kz. */
export function kspaceMap(scan: Scan, labels: GroupLabels, files: Files): KspaceMap {
  const { profiles } = groupAt(scan, labels)
  const powerOf = powerReader(scan, files)
  if (scan.kind === 'non-cartesian') return shotMap(scan, profiles, powerOf)
  return (scan.axes[2].count > 1 ? volumeMap : sliceMap)(scan, profiles, powerOf)
}

function powerReader(scan: Scan, files: Files): PowerOf {
  const read = sampleReader(scan, files)
  const row = new Float32Array(2 * scan.samples)
  const power = new Float64Array(scan.samples)
  return (profile) => {
    power.fill(0)
    for (let coil = 0; coil < scan.coils; coil += Math.ceil(scan.coils / MOST_COILS)) {
      read(profile, coil, row)
      addPower(power, row, scan.scale ** 2)
    }
    return power
  }
}

function emptyMap(
  [width, height]: [number, number],
  axes: KspaceMap['axes'],
  pixelAspect: number,
  firsts: number[],
  step = 1,
): KspaceMap {
  const values = new Float32Array(width * height)
  return {
    width,
    height,
    axes,
    k: firsts.map((first) => ({ first, step })),
    pixelAspect,
    values,
    profiles: new Int32Array(values.length).fill(-1),
  }
}

function mark(map: KspaceMap, pixel: number, profile: number, power: number): void {
  if (map.profiles[pixel] >= 0) return
  map.profiles[pixel] = profile
  map.values[pixel] = Math.sqrt(power)
}

function sliceMap(scan: CartesianScan, profiles: Uint32Array, powerOf: PowerOf): KspaceMap {
  const [x, y] = scan.axes
  const map = emptyMap([scan.samples, y.count], ['kx', 'ky'], y.period / x.period, [
    x.first,
    y.first,
  ])
  for (const profile of profiles) {
    const row = (scan.profiles.ky[profile] - y.first) * map.width
    powerOf(profile).forEach((power, n) => {
      if (power > 0) mark(map, row + n, profile, power)
    })
  }
  return map
}

function volumeMap(scan: CartesianScan, profiles: Uint32Array, powerOf: PowerOf): KspaceMap {
  const [, y, z] = scan.axes
  const map = emptyMap([y.count, z.count], ['ky', 'kz'], z.period / y.period, [y.first, z.first])
  const { ky, kz } = scan.profiles
  for (const p of profiles)
    mark(map, (kz[p] - z.first) * y.count + ky[p] - y.first, p, sum(powerOf(p)) / scan.samples)
  return map
}

function shotMap(scan: NonCartesianScan, profiles: Uint32Array, powerOf: PowerOf): KspaceMap {
  const size = clamp(2 * scan.matrix[0], TRAJECTORY_PIXELS.least, TRAJECTORY_PIXELS.most)
  const map = emptyMap(
    [size, size],
    ['kx', 'ky'],
    1,
    [0.5 / size - 0.5, 0.5 / size - 0.5],
    1 / size,
  )
  const pixel = (k: number): number => clamp(Math.floor((k + 0.5) * size), 0, size - 1)
  for (const profile of profiles) {
    const { coordinates: k, dimensions } = armOf(scan, profile)
    powerOf(profile).forEach((power, n) => {
      const [at, before] = [n * dimensions, Math.max(0, n - 1) * dimensions]
      const [dx, dy] = [k[before] - k[at], k[before + 1] - k[at + 1]]
      const distance = Math.hypot(dx, dy)
      // A long jump, as from one spoke's end to the next one's start, is not a path through k-space.
      const steps = distance < 0.05 ? Math.max(1, Math.ceil(distance * size)) : 1
      for (let step = 0; step < steps; step++) {
        const row = pixel(k[at + 1] + (dy * step) / steps)
        mark(map, row * size + pixel(k[at] + (dx * step) / steps), profile, power)
      }
    })
  }
  if (size < 2 * scan.matrix[0]) closeGaps(map)
  return map
}

/** Shots too close to be drawn apart would beat against the pixels, as a moiré that is not in the data. */
function closeGaps({ width, height, values, profiles }: KspaceMap): void {
  const drawn = profiles.slice()
  for (let y = 1; y < height - 1; y++)
    for (let at = y * width + 1; at < (y + 1) * width - 1; at++) {
      if (drawn[at] >= 0) continue
      const step = [1, width].find((by) => drawn[at - by] >= 0 && drawn[at + by] >= 0)
      if (!step) continue
      profiles[at] = Math.max(drawn[at - step], drawn[at + step])
      values[at] = (values[at - step] + values[at + step]) / 2
    }
}
