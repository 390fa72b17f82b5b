// A scan as the variables of a MAT or .npz file, under names that Stillscan's own reader knows.
import { profileTimesS } from '../../motion/timing.ts'
import { scale } from '../../numerics/complex.ts'
import { product, range } from '../../numerics/statistics.ts'
import { bytesOf, joinBytes } from '../../scan/files.ts'
import { groupsOf } from '../../scan/groups.ts'
import { checkBytes } from '../../scan/limits.ts'
import {
  acquiredMatrix,
  type CartesianScan,
  type NonCartesianScan,
  type Scan,
} from '../../scan/scan.ts'
import type { NumericArray } from '../array.ts'
import { centredPlace } from './centred.ts'
import { ofArms, type KspaceBlocks, type NamedLengths } from './kspace-blocks.ts'

type Variables = Record<string, NumericArray | string>

/** Shapes are in C order, which MATLAB shows reversed; `axes` follows whichever will show them. */
export function scanVariables(scan: Scan, blocks: KspaceBlocks, forMatlab: boolean): Variables {
  const outer: NamedLengths = [
    ['frame', scan.frames],
    ['echo', scan.echoes],
    ['slice', scan.slices],
  ]
  const axes = [...outer, ['coil', scan.coils] as const, ...blocks.axes].filter(
    ([, length]) => length > 1,
  )
  const shape = axes.map(([, length]) => length)
  checkBytes(`The k-space of ${scan.name}`, 8 * product(shape))
  const values = new Float32Array(2 * product(shape))
  const length = 2 * product(blocks.axes.map(([, size]) => size))
  groupsOf(scan).forEach((group, n) => {
    for (const coil of range(scan.coils))
      values.set(blocks.block(group, coil), length * (n * scan.coils + coil))
  })
  const names = axes.map(([name]) => name)
  return {
    kspace: { shape, values, complex: true },
    axes: (forMatlab ? names.toReversed() : names).join(','),
    ...(scan.kind === 'cartesian'
      ? profileOrder(scan)
      : trajectoryVariables(scan, blocks.arms ?? [], outer)),
    ...factVariables(scan),
  }
}

/** The grid forgets the order in which its lines were taken, so that is listed. */
function profileOrder(scan: CartesianScan): Variables {
  const { frame, echo, slice, ky, kz, count } = scan.profiles
  const rows = range(count).flatMap((p) => [
    frame[p],
    echo[p],
    slice[p],
    centredPlace(scan.axes[2], kz[p]),
    centredPlace(scan.axes[1], ky[p]),
  ])
  const timesS = profileTimesS(scan)
  return {
    profile_index: { shape: [count, 5], values: Int32Array.from(rows) },
    ...(timesS && { profile_time_s: { shape: [count], values: timesS } }),
  }
}

function trajectoryVariables(
  scan: NonCartesianScan,
  arms: number[][],
  outer: NamedLengths,
): Variables {
  const {
    trajectory: { dimensions, coordinates },
    samples,
    densityWeights,
    repetitionS,
  } = scan
  const shape = [
    ...(arms.length > 1 ? outer.map(([, length]) => length) : []),
    arms[0].length,
    samples,
  ].filter((length) => length > 1)
  return {
    traj: {
      shape: [...shape, dimensions],
      values: ofArms(coordinates, arms.flat(), samples * dimensions),
    },
    traj_unit: 'pixel',
    ...(densityWeights && {
      weights: { shape, values: ofArms(densityWeights, arms.flat(), samples) },
    }),
    ...(repetitionS && scan.frames * scan.slices === 1 && { tr_ms: numbers([repetitionS], 1e3) }),
  }
}

function numbers(values: readonly number[], factor = 1): NumericArray {
  return { shape: [values.length], values: Float64Array.from(values, (value) => factor * value) }
}

function factVariables(scan: Scan): Variables {
  const { fovMm, echoTimesS, dwellS, fieldT, noise, reversedPrecession } = scan
  const joined = noise && new Float32Array(joinBytes(noise.map(bytesOf)).buffer)
  return {
    matrix: numbers(acquiredMatrix(scan)),
    ...(fovMm && { fov_mm: numbers(fovMm) }),
    ...(echoTimesS && { te_ms: numbers(echoTimesS, 1e3) }),
    ...(dwellS && { dwell_us: numbers([dwellS], 1e6) }),
    ...(fieldT && { field_t: numbers([fieldT]) }),
    ...(reversedPrecession && { PrecessionIsClockwise: numbers([-1]) }),
    ...(joined && {
      noise: {
        shape: [scan.coils, joined.length / 2 / scan.coils],
        values: scale(joined, scan.scale),
        complex: true,
      },
    }),
  }
}
