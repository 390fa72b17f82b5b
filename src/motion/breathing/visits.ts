// The moments at which a scan passes the centre of k-space, and what the coils read there.
import { hann } from '../../numerics/smoothing.ts'
import { extent, indexOfLargest, range } from '../../numerics/statistics.ts'
import { sampleReader, type SampleReader } from '../../scan/samples.ts'
import type { CartesianScan, NonCartesianScan, Scan } from '../../scan/scan.ts'
import type { TaskContext } from '../../work/task.ts'

export interface Visit {
  profile: number
  /** Complex: each coil at k = 0, and then at the few places beside it that every visit shares. */
  values: Float64Array
  /** Complex: each coil at k = 0, and then just beyond it along `direction`. */
  onward: Float64Array
  /** In which the readout passes, as a unit vector. None for a Cartesian line. */
  direction: number[]
}

/** How one readout passes the axis kx = ky = 0. */
interface Passage {
  /** In steps of kz. */
  partition: number
  /** For each place, the samples that are averaged. */
  places: { sample: number; weight: number }[][]
  onward: Passage['places']
  direction: number[]
}

/**
 * How near to k = 0 a readout must come, in cycles per field of view. Chosen to admit one that
 * straddles it.
 */
const NEAR = 0.75
/**
 * Samples this much further out than the nearest still count. Chosen within one cycle, where
 * k-space changes little.
 */
const REACH = 0.4
/** The steps to either side, along a line or a stack, that show a shift along it. */
const BESIDE = 3

/**
 * Each pass through the centre of k-space, and what the coils read there. `profiles` are those of
 * one slice and echo, in the order taken.
 */
export function visitsOf(scan: Scan, profiles: number[], context: TaskContext): Visit[] {
  const read = sampleReader(scan, context.files)
  const passageOf = scan.kind === 'cartesian' ? linePassages(scan) : armPassages(scan)
  const passes = profiles.flatMap((profile, turn) => {
    const passage = passageOf(profile)
    return passage ? [{ profile, turn, ...passage }] : []
  })
  const byPartition = Map.groupBy(passes, ({ partition }) => partition)
  const central = byPartition.get(0) ?? []
  // A partition counts if it is taken once with every central one, as in a stack with kz innermost.
  const gap = profiles.length / central.length
  const partitions = [
    central,
    ...[...byPartition.values()].filter(
      (own) =>
        own !== central &&
        own.length === central.length &&
        own.every(({ turn }, n) => Math.abs(turn - central[n].turn) < gap),
    ),
  ]
  return central.map(({ profile, places, onward, direction }, n) => {
    if (n % 64 === 0) context.progress('Finding the breathing', n / central.length)
    const values = partitions.flatMap((own) => valuesAt(scan, read, own[n].profile, own[n].places))
    const along = valuesAt(scan, read, profile, [places[0], ...onward])
    return {
      profile,
      direction,
      values: Float64Array.from(values),
      onward: Float64Array.from(along),
    }
  })
}

function valuesAt(
  { coils, samples }: Scan,
  read: SampleReader,
  profile: number,
  places: Passage['places'],
): number[] {
  const row = new Float32Array(2 * samples)
  const values = new Array<number>(2 * coils * places.length).fill(0)
  for (let coil = 0; coil < coils; coil++) {
    read(profile, coil, row)
    places.forEach((place, n) => {
      for (const { sample, weight } of place)
        for (const part of [0, 1])
          values[2 * (n * coils + coil) + part] += weight * row[2 * sample + part]
    })
  }
  return values
}

function linePassages({
  profiles: { ky, kz },
  axes: [x],
  samples,
}: CartesianScan): (profile: number) => Passage | undefined {
  const places = [0, ...range(BESIDE).flatMap((n) => [-n - 1, n + 1])]
    .map((step) => Math.round(step * x.oversampling) - x.first)
    .filter((sample) => sample >= 0 && sample < samples)
    .map((sample) => [{ sample, weight: 1 }])
  return (profile) =>
    ky[profile] === 0 && kz[profile] === 0
      ? { partition: 0, places, onward: [], direction: [] }
      : undefined
}

function armPassages(scan: NonCartesianScan): (profile: number) => Passage | undefined {
  const known = new Map<number, Passage | undefined>()
  return (profile) => {
    const arm = scan.profiles.ky[profile]
    if (!known.has(arm)) known.set(arm, passageOfArm(scan, arm))
    return known.get(arm)
  }
}

function passageOfArm(
  { trajectory: { coordinates, dimensions }, samples, matrix }: NonCartesianScan,
  arm: number,
): Passage | undefined {
  const cyclesAt = (sample: number, axis: number): number =>
    axis < dimensions ? coordinates[(arm * samples + sample) * dimensions + axis] * matrix[axis] : 0
  const [low, high] = extent(range(samples).map((sample) => cyclesAt(sample, 2)))
  const partition = high - low < REACH ? Math.round(low) + 0 : 0
  if (Math.abs(partition) > BESIDE) return undefined
  const radii = range(samples).map((n) =>
    Math.hypot(cyclesAt(n, 0), cyclesAt(n, 1), cyclesAt(n, 2) - partition),
  )
  const [nearest] = extent(radii)
  if (nearest > NEAR) return undefined
  const weights = radii.map((radius) => hann(radius, nearest + REACH))
  const total = weights.reduce((a, b) => a + b)
  const place = weights.flatMap((weight, sample) =>
    weight > 0 ? [{ sample, weight: weight / total }] : [],
  )
  const centre = indexOfLargest(weights)
  // The first sample that has left the centre, or the last one before it.
  const isOut = radii.map((radius) => radius > nearest + REACH)
  const outer = isOut.includes(true, centre)
    ? isOut.indexOf(true, centre)
    : Math.max(0, isOut.lastIndexOf(true))
  const way = range(3).map((axis) => cyclesAt(outer, axis) - cyclesAt(centre, axis))
  return {
    partition,
    places: [place],
    onward: [[{ sample: outer, weight: 1 }]],
    direction: way.map((part) => part / (Math.hypot(...way) || 1)),
  }
}
