// The labels, times and sizes of the simulated scan.
import { range } from '../../numerics/statistics.ts'
import { checkBytes } from '../../scan/limits.ts'
import { emptyProfiles, type MemoryStorage, type Scan } from '../../scan/scan.ts'
import { sliceHeightsMm, type HeadDesign } from './design.ts'
import { perAxis } from './ellipsoids.ts'
import type { Line } from './spectrum.ts'

export type HeadScan = Scan &
  Required<Pick<Scan, 'shots' | 'timesS' | 'fovMm'>> & { storage: MemoryStorage }

const ECHO_SPACING_S = 0.01
/** The share of TR that the trains may fill, so that a pause sets each shot apart. */
const BUSY_SHARE = 0.8

/** From one readout of a train to the next: 10 ms, or less where TR has no room for that. */
export function echoSpacingS({ tr, slices }: HeadDesign, trains: readonly Line[][]): number {
  const longest = Math.max(...trains.map(({ length }) => length))
  return Math.min(ECHO_SPACING_S, (BUSY_SHARE * tr) / 1e3 / (slices * longest))
}

/** A scan whose samples are all 0. In each shot, the slices take their trains one after another. */
export function blankScan(design: HeadDesign, trains: readonly Line[][]): HeadScan {
  const { coils, slices, matrix, fovMm, tr } = design
  const lines = trains.flat()
  const samples = lines[0].count
  const profiles = emptyProfiles(slices * lines.length)
  checkBytes('The simulated scan', 8 * coils * profiles.count * samples)
  const shots = new Int32Array(profiles.count)
  const timesS = new Float64Array(profiles.count)
  const spacingS = echoSpacingS(design, trains)
  const isCartesian = design.trajectory === 'cartesian'
  let [p, firstArm] = [0, 0]
  trains.forEach((train, shot) => {
    for (const slice of range(slices))
      train.forEach(({ start }, echo) => {
        shots[p] = shot
        timesS[p] = (shot * tr) / 1e3 + (slice * train.length + echo) * spacingS
        profiles.slice[p] = slice
        profiles.ky[p] = isCartesian ? start[1] : firstArm + echo
        profiles.kz[p] = start[2]
        profiles.excitation[p] = p
        p++
      })
    firstArm += train.length
  })
  const common = {
    name: 'head',
    format: 'simulated',
    coils,
    echoes: 1,
    slices,
    frames: 1,
    samples,
    profiles,
    shots,
    timesS,
    sequenceTrS: tr / 1e3,
    fovMm,
    geometry: {
      directions: perAxis((axis) => perAxis((i) => Number(i === axis))),
      centresMm: sliceHeightsMm(design).map((z = 0) => perAxis((axis) => (axis === 2 ? z : 0))),
    },
    storage: { kind: 'memory' as const, values: new Float32Array(2 * coils * p * samples) },
    scale: 1,
    notes: [],
  }
  if (isCartesian) {
    const axes = perAxis((axis) => {
      const size = matrix[axis]
      return { first: 0 - (size >> 1), count: size, period: size, pixels: size, oversampling: 1 }
    })
    return { ...common, kind: 'cartesian', axes }
  }
  const coordinates = new Float64Array(2 * samples * lines.length).map((_, i) => {
    const { start, step } = lines[Math.floor(i / (2 * samples))]
    return (start[i % 2] + ((i >> 1) % samples) * step[i % 2]) / matrix[0]
  })
  return { ...common, kind: 'non-cartesian', matrix, trajectory: { dimensions: 2, coordinates } }
}
