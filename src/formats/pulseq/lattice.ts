// Decides whether readouts lie on a Cartesian grid, and where on it.
import { extent, indexOfLargest, median, range } from '../../numerics/statistics.ts'
import type { Vec3 } from '../../scan/scan.ts'
import type { PlayedReadout } from './play.ts'

export interface Lattice {
  /** The gradient axes that serve as x, y and z. */
  axes: Vec3
  /** Along each of those, 1 over the grid's step. 0 where nothing is encoded. */
  encodedFovM: Vec3
  lines: { ky: number; kz: number; reversed: boolean; firstKx: number }[]
  /** Where the samples are uneven: their kx in rising order, in 1/m. */
  unevenKx?: number[]
}

/** In steps of the grid. Text with six digits leaves far less, and a radial scan is off by far more. */
const SLACK = 0.1
/** Of a readout. Uneven, so that a wavy path cannot pass for a straight one. */
const PROBES = [0, 0.13, 0.37, 0.5, 0.71, 0.94, 1]

export function latticeOf(readouts: readonly PlayedReadout[], fovM: Vec3): Lattice | undefined {
  const paths = readouts.map(({ samples, kAt }) =>
    PROBES.map((share) => kAt(share * (samples - 1))),
  )
  const travel = (path: Vec3[], axis: number): number => path[path.length - 1][axis] - path[0][axis]
  const read = indexOfLargest(range(3).map((axis) => Math.abs(travel(paths[0], axis))))
  const others = range(3).filter((axis) => axis !== read)
  const isStraight = (path: Vec3[]): boolean =>
    Math.abs(travel(path, read)) * fovM[read] > 1 &&
    path.every((k) =>
      others.every((axis) => Math.abs(k[axis] - path[3][axis]) * fovM[axis] < SLACK),
    )
  if (!paths.every(isStraight)) return undefined
  const grids = others.map((axis) =>
    gridOf(
      paths.map((path) => path[3][axis]),
      fovM[axis],
    ),
  )
  if (grids[0]?.fovM === 0) [grids, others].forEach((pair) => pair.reverse())
  const [y, z] = grids
  const rising = paths.map((path) => path.map((k) => k[read]))
  const stepsPerM = readouts.map(
    ({ samples }, i) => (samples - 1) / Math.abs(travel(paths[i], read)),
  )
  // Six digits of the amplitude do not give the field of view, or twice it, exactly.
  const factor = median(stepsPerM) / fovM[read]
  const readFovM =
    fovM[read] * (Math.abs(factor / Math.round(factor) - 1) < 1e-4 ? Math.round(factor) : factor)
  const isEven = rising.every((kx, i) => {
    const span = ((readouts[i].samples - 1) / readFovM) * Math.sign(kx[6] - kx[0])
    return kx.every((k, n) => Math.abs(k - kx[0] - PROBES[n] * span) * readFovM < SLACK)
  })
  const unevenKx = isEven ? undefined : sharedPositions(readouts, read, fovM[read])
  if (!y || !z || !(isEven || unevenKx)) return undefined
  return {
    axes: [read, others[0], others[1]],
    encodedFovM: [isEven ? readFovM : fovM[read], y.fovM, z.fovM],
    unevenKx,
    lines: rising.map((kx, i) => ({
      ky: y.indices[i],
      kz: z.indices[i],
      reversed: kx[6] < kx[0],
      firstKx: Math.min(kx[0], kx[6]) * readFovM,
    })),
  }
}

/** A grid may lie half a step off the centre, which changes the image's phase alone. */
export function wholeStep(position: number): number {
  return Math.floor(position + 0.25)
}

/** The step is 1/FOV if that fits, as it does when lines are skipped, or else the smallest gap. */
function gridOf(
  positions: number[],
  fovM: number,
): { fovM: number; indices: number[] } | undefined {
  const [low, high] = extent(positions)
  if ((high - low) * fovM < 2 * SLACK) return { fovM: 0, indices: positions.map(() => 0) }
  const sorted = positions.toSorted((a, b) => a - b)
  const gaps = sorted.slice(1).map((k, i) => k - sorted[i])
  const [smallest] = extent(gaps.filter((gap) => gap * fovM > 2 * SLACK))
  const fitting = [fovM, Math.round((high - low) / smallest) / (high - low)].find((perStep) =>
    positions.every((k) => Math.abs((k - low) * perStep - Math.round((k - low) * perStep)) < SLACK),
  )
  if (!fitting) return undefined
  const first = wholeStep(low * fitting)
  return { fovM: fitting, indices: positions.map((k) => first + Math.round((k - low) * fitting)) }
}

/** The echoes of ramp-sampled EPI pass the same places, one way or the other. */
function sharedPositions(
  readouts: readonly PlayedReadout[],
  axis: number,
  fovM: number,
): number[] | undefined {
  const risingKx = ({ samples, kAt }: PlayedReadout, places: number[]): number[] => {
    const isReversed = kAt(samples - 1)[axis] < kAt(0)[axis]
    return places.map((n) => kAt(isReversed ? samples - 1 - n : n)[axis])
  }
  const [first] = readouts
  const places = PROBES.map((share) => share * (first.samples - 1))
  const usual = risingKx(first, places)
  const isAlike = (readout: PlayedReadout): boolean =>
    readout.samples === first.samples &&
    risingKx(readout, places).every((k, n) => Math.abs(k - usual[n]) * fovM < SLACK)
  return readouts.every(isAlike) ? risingKx(first, range(first.samples)) : undefined
}
