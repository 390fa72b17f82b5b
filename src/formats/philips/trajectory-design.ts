// Picks the trajectory of a Philips spiral or radial scan: the user's, the stored one, or computed spokes.
import { pointCount, type Points } from '../../numerics/points.ts'
import {
  alongDirections,
  spokeDirections,
  SPOKE_ORDERS,
  type SpokeOrder,
} from '../../numerics/spokes.ts'
import { range } from '../../numerics/statistics.ts'
import type { Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { note, warning } from '../../scan/notes.ts'
import { change } from '../../scan/remedy.ts'
import { expandMatrix, type NonCartesianScan, type Scan, type Vec3 } from '../../scan/scan.ts'
import { readTrajectoryFile } from '../trajectories/from-file.ts'
import { likeliestTrajectory } from '../trajectories/likeliest.ts'
import { fovForMatrix } from '../trajectories/units.ts'
import { centringPhaseRad, encodedAxis, type PhilipsAxis } from './encoding.ts'
import {
  fromScannerSense,
  nonCartesianPhilipsScan,
  type ArmCounts,
  type Opening,
  type PhilipsArms,
  type PhilipsExport,
} from './philips-scan.ts'
import { planarDirections, sphericalDirections } from './radial.ts'

interface StatedTrajectory {
  counts: ArmCounts
  /** The matrix whose pixel the scanner's trajectory is measured in. */
  size: number
  z: PhilipsAxis
  fovMm?: Vec3
  /** True where `kz` numbers interleaves on a sphere, and false where it numbers the planes of a stack. */
  isSpherical: boolean
  centreOut: boolean
  radii(): number[]
  stored?(): Points
}

export async function scanOnDesign(
  source: PhilipsExport,
  design: StatedTrajectory,
  opening: Opening,
): Promise<Scan> {
  const { files, options } = opening
  const { counts, size, isSpherical } = design
  const order = SPOKE_ORDERS.find((name) => name === options.traj)
  const own: Vec3 = [size, size, isSpherical ? size : 1]
  const armsOf = (k: Points, matrix: Vec3): PhilipsArms =>
    k.dimensions === 2 && counts.kzCount > 1 && pointCount(k) === counts.samples * counts.kyCount
      ? stacked(design, k, matrix)
      : { k: fromScannerSense(k), matrix }
  if (options.traj !== undefined && !order) {
    const arms = [counts.kyCount * counts.kzCount, ...(isSpherical ? [] : [counts.kyCount])]
    const { k, matrix, fovMm, weights } = await readTrajectoryFile(
      { ...source, ...design, samples: counts.samples, arms, matrix: [size] },
      files,
      options,
    )
    const given = armsOf(k, matrix)
    const fitting = weights?.length === pointCount(given.k) ? weights : undefined
    return nonCartesianPhilipsScan(source, counts, { ...given, fovMm, weights: fitting }, opening)
  }
  const matrix = expandMatrix(options.matrix, own)
  const orders: SpokeOrder[] = order ? [order] : ['radial', isSpherical ? 'halton' : 'golden-angle']
  const candidates =
    design.stored && !order
      ? [armsOf(design.stored(), matrix)]
      : orders.map((name) => armsOf(spokesOf(source.name, design, name), matrix))
  const fovMm = fovForMatrix(design.fovMm, own, matrix)
  const scan = await nonCartesianPhilipsScan(source, counts, { ...candidates[0], fovMm }, opening)
  if (scan.kind === 'cartesian' || candidates.length === 1) return scan
  const scans = candidates.map(({ k }) => ({ ...scan, trajectory: k }))
  return likeliestOrder(orders, scans, files)
}

function likeliestOrder(orders: SpokeOrder[], scans: NonCartesianScan[], files: Files): Scan {
  const [{ storage }] = scans
  const best =
    storage.kind === 'file' && storage.path !== '' ? likeliestTrajectory(scans, files) : undefined
  const scan = scans[best ?? 0]
  const lead = `${scan.name} does not say in which order its spokes were taken.`
  scan.notes.push(
    best === undefined
      ? warning(
          'spoke-order-assumed',
          `${lead} The standard one is assumed; if the image is a blur, try --traj ${orders[1]}.`,
          {
            values: { order: orders[0] },
            remedies: [change(`Try ${orders[1]}`, { traj: orders[1] })],
          },
        )
      : note(
          'spoke-order-found',
          `${lead} Its samples fit --traj ${orders[best]}, so that is used.`,
          { values: { order: orders[best] } },
        ),
  )
  return scan
}

function spokesOf(
  name: string,
  { counts, isSpherical, centreOut, radii }: StatedTrajectory,
  order: SpokeOrder,
): Points {
  if (order === 'radial') {
    const { kyCount, kzCount } = counts
    return alongDirections(
      isSpherical
        ? sphericalDirections(kyCount, kzCount, centreOut)
        : planarDirections(kyCount, centreOut),
      radii(),
    )
  }
  if (isSpherical !== (order === 'halton'))
    throw new InputError(
      `--traj ${order} does not fit ${name}, whose spokes are ${isSpherical ? '3D' : '2D'}.`,
      `Use --traj radial or ${isSpherical ? 'halton' : 'golden-angle'}.`,
      ['radial', isSpherical ? 'halton' : 'golden-angle'].map((traj) =>
        change(`Use ${traj} spokes`, { traj }),
      ),
    )
  return alongDirections(
    spokeDirections(order, counts.kyCount * (isSpherical ? counts.kzCount : 1), centreOut),
    radii(),
  )
}

/** A stack of spirals or of stars: the same arms in every plane of kz. */
function stacked({ counts, z: stated }: StatedTrajectory, k: Points, [x, y]: Vec3): PhilipsArms {
  // Planes that are numbered from 0 have their centre in the middle.
  const shift = counts.kzFirst === 0 ? -Math.floor(counts.kzCount / 2) : 0
  const z = {
    ...stated,
    kFirst: counts.kzFirst + shift,
    kLast: counts.kzFirst + shift + counts.kzCount - 1,
  }
  const { period, pixels } = encodedAxis([z])
  const points = pointCount(k)
  const coordinates = new Float64Array(3 * points * counts.kzCount)
  for (const plane of range(counts.kzCount)) {
    for (let i = 0, at = 3 * plane * points; i < points; i++, at += 3) {
      coordinates[at] = k.coordinates[2 * i]
      coordinates[at + 1] = k.coordinates[2 * i + 1]
      coordinates[at + 2] = (z.step * (z.kFirst + plane)) / period
    }
  }
  return {
    k: fromScannerSense({ dimensions: 3, coordinates }),
    matrix: [x, y, pixels],
    phaseRadOfKz: (kz) => centringPhaseRad(z, kz + shift),
  }
}
