// Arrays of samples with a trajectory, stored or computed, as a scan.
import {
  alongDirections,
  echoRadii,
  spokeDirections,
  type SpokeOrder,
} from '../../numerics/spokes.ts'
import { indexOfLargest, range } from '../../numerics/statistics.ts'
import { checkMatrix } from '../../scan/limits.ts'
import { counted, note, type Note } from '../../scan/notes.ts'
import { expandMatrix, type NonCartesianScan, type Vec3 } from '../../scan/scan.ts'
import type { AxisName, ReadOptions } from '../read-options.ts'
import { convertToPixels } from '../trajectories/units.ts'
import type { ArrayFile } from './array-file.ts'
import {
  axisNames,
  bartRoles,
  listedProfiles,
  namedRoles,
  SINGLE,
  unclearAxes,
  withFurtherRoles,
  type AxisRoles,
} from './axis-roles.ts'
import { centreIndex, peakRatio, powerAlong } from './kspace-centre.ts'
import {
  checkFinite,
  describeArray,
  elementCount,
  gatherComplex,
  longAxes,
  type Axis,
  type NamedArray,
} from './named-array.ts'
import { matchReadouts, matchWeights } from './readout-axes.ts'
import { stackedAlongZ } from './stack.ts'
import { statedFacts, statedMatrix } from './stated-facts.ts'
import { gatherPoints, gatherWeights, needForm } from './trajectory-array.ts'

const NON_CARTESIAN_AXES: readonly AxisName[] = [
  'sample',
  'shot',
  'z',
  'slice',
  'coil',
  'echo',
  'frame',
]

export function scanWithTrajectory(
  file: ArrayFile,
  arrays: { data: NamedArray; trajectory: NamedArray; weights?: NamedArray },
  options: ReadOptions,
  notes: Note[],
): NonCartesianScan {
  const { data, trajectory, weights } = arrays
  const form = needForm(file.name, trajectory)
  const known = options.axes
    ? namedRoles(file.name, data, options.axes, NON_CARTESIAN_AXES)
    : bartRoles(file, data)
  const axes = matchReadouts(file.name, data, trajectory, form, known)
  const roles = withFurtherRoles(file, data, { sample: axes.data[0], ...known }, axes.left)
  if (!options.axes && axes.left.length > 0)
    notes.push(
      note(
        'array-axes',
        `${describeArray(data)} is read with the axes ${axisNames(data, roles).join(',')}. --axes overrides this.`,
        { values: { axes: axisNames(data, roles).join() } },
      ),
    )
  // Where frames or echoes have arms of their own, those axes go last, so that shots stay together.
  const varying = [roles.slice, roles.echo, roles.frame].flatMap((axis) =>
    axis && axes.data.includes(axis) ? [axis] : [],
  )
  const readouts = axes.data.filter((axis) => !varying.includes(axis))
  const order = [...readouts, ...varying].map((axis) => axes.trajectory[axes.data.indexOf(axis)])
  const k = gatherPoints(trajectory, form, order)
  const z = roles.z && !readouts.includes(roles.z) ? roles.z : undefined
  const isVolume = k.dimensions === 3 || (z?.length ?? 1) > 1
  const stated = {
    matrix: statedMatrix(file),
    fovMm: statedFacts(file, isVolume).fovMm,
    isBart: form.isBart,
  }
  const { matrix, fovMm } = convertToPixels(
    file.name,
    k,
    readouts[0].length,
    stated,
    options,
    notes,
  )
  const densityWeights =
    weights &&
    gatherWeights(file.name, weights, matchWeights(file.name, weights, trajectory, order))
  const scan = assemble(file, data, readouts, { ...roles, z }, notes)
  let arms = elementCount(readouts.slice(1))
  for (const axis of varying) {
    const labels =
      scan.profiles[axis === roles.slice ? 'slice' : axis === roles.echo ? 'echo' : 'frame']
    for (let p = 0; p < labels.length; p++) scan.profiles.ky[p] += arms * labels[p]
    arms *= axis.length
  }
  return stackedAlongZ({ ...scan, trajectory: k, matrix, fovMm, densityWeights }, data, z, options)
}

export function scanWithSpokes(
  file: ArrayFile,
  data: NamedArray,
  order: SpokeOrder,
  options: ReadOptions,
  notes: Note[],
): NonCartesianScan {
  checkFinite(file.name, data)
  const roles = options.axes
    ? namedRoles(file.name, data, options.axes, NON_CARTESIAN_AXES)
    : spokeRoles(file, data)
  const { sample = SINGLE, shot = SINGLE } = roles
  const power = powerAlong(data, sample)
  const centreOut = indexOfLargest(power) < sample.length / 8
  const centre = centreOut ? 0 : centreIndex(power, [], false)
  const { radii, diameter: size } = echoRadii(0 - centre, sample.length)
  const trajectory = alongDirections(spokeDirections(order, shot.length, centreOut), radii)
  const own: Vec3 = [size, size, trajectory.dimensions === 3 ? size : 1]
  const matrix = expandMatrix(options.matrix ?? statedMatrix(file), own)
  checkMatrix(file.name, matrix)
  notes.push(
    note(
      'spokes-computed',
      `${describeArray(data)} is read as ${counted(shot.length, 'spoke')} of ${sample.length} samples that ${centreOut ? 'start at' : 'cross'} the centre${centreOut || size === sample.length ? '' : ` at sample ${centre}`} and reach ±0.5 cycles per pixel.`,
      { values: { order, spokes: shot.length, samples: sample.length, centreOut } },
    ),
  )
  const scan = { ...assemble(file, data, [sample, shot], roles, notes), trajectory, matrix }
  return stackedAlongZ(scan, data, roles.z, options)
}

/** The signal peaks along the readout. Of the other axes, the longest counts the spokes. */
function spokeRoles(file: ArrayFile, data: NamedArray): AxisRoles {
  const known = bartRoles(file, data)
  const axes = longAxes(data).filter((axis) => !Object.values(known).includes(axis))
  if (axes.length < 2) throw unclearAxes(file.name, data, [])
  const [first, second, ...further] = axes.toSorted((a, b) => b.length - a.length)
  const [sample, shot] = [first, second].sort(
    (a, b) => peakRatio(powerAlong(data, b)) - peakRatio(powerAlong(data, a)),
  )
  return withFurtherRoles(file, data, { ...known, sample, shot }, further)
}

function assemble(
  file: ArrayFile,
  data: NamedArray,
  readouts: Axis[],
  roles: AxisRoles,
  notes: Note[],
): Omit<NonCartesianScan, 'trajectory' | 'matrix'> {
  const { z = SINGLE, slice = SINGLE, echo = SINGLE, frame = SINGLE, coil = SINGLE } = roles
  const slices = z.length * slice.length
  checkMatrix(file.name, [slices, echo.length, frame.length])
  const { values, scale } = gatherComplex(file.name, data, [
    ...readouts,
    z,
    slice,
    echo,
    frame,
    coil,
  ])
  const arms = range(elementCount(readouts.slice(1))).map((ky) => ({ ky, kz: 0 }))
  return {
    ...statedFacts(file),
    kind: 'non-cartesian',
    name: file.name,
    format: file.format,
    coils: coil.length,
    echoes: echo.length,
    slices,
    frames: frame.length,
    samples: readouts[0].length,
    profiles: listedProfiles(arms, slices, echo.length, frame.length),
    storage: { kind: 'memory', values },
    scale,
    notes,
  }
}
