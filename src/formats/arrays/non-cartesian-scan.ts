// Arrays of samples with a trajectory, stored or computed, as a scan.
import type { Points } from '../../numerics/points.ts'
import { spokes, type SpokeOrder } from '../../numerics/spokes.ts'
import { indexOfLargest, range } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkMatrix } from '../../scan/limits.ts'
import { counted, note, type Note } from '../../scan/notes.ts'
import { expandMatrix, type NonCartesianScan, type Vec3 } from '../../scan/scan.ts'
import type { ReadOptions } from '../read-options.ts'
import { convertToPixels } from '../trajectory-units.ts'
import type { ArrayFile } from './array-file.ts'
import { listedProfiles, namedRoles, SINGLE, type AxisRoles } from './axis-roles.ts'
import { powerAlong } from './kspace-centre.ts'
import {
  checkFinite,
  describeArray,
  elementCount,
  gatherComplex,
  indicesAlong,
  longAxes,
  type Axis,
  type NamedArray,
} from './named-array.ts'
import { matchReadouts, matchWeights, NON_CARTESIAN_AXES } from './readout-axes.ts'
import { expandFov, statedFacts, statedFov, statedMatrix } from './stated-facts.ts'
import { gatherCoordinates, trajectoryForm } from './trajectory-array.ts'

export function scanWithTrajectory(
  file: ArrayFile,
  arrays: { data: NamedArray; trajectory: NamedArray; weights?: NamedArray },
  options: ReadOptions,
  notes: Note[],
): NonCartesianScan {
  const { data, trajectory, weights } = arrays
  const form = trajectoryForm(trajectory)
  if (!form) {
    throw new InputError(
      `${file.name}: ${describeArray(trajectory)} cannot be the trajectory of ${describeArray(data)}.`,
      'A trajectory is complex (kx + i·ky), or real with a first or last axis of 2 or 3.',
    )
  }
  const axes = matchReadouts(file.name, data, trajectory, form, options.axes)
  checkFinite(file.name, trajectory)
  const k = withoutFlatZ(
    gatherCoordinates(trajectory, form, axes.trajectory),
    form.componentOffsets.length,
  )
  const fovMm = options.fov ?? statedFov(file)
  const known = {
    unit: options.trajUnit,
    matrix: options.matrix ?? statedMatrix(file),
    fovMm: fovMm && expandFov(fovMm),
  }
  const matrix = convertToPixels(file.name, k, axes.data[0].length, known, notes)
  const densityWeights =
    weights &&
    readWeights(file.name, weights, matchWeights(file.name, weights, trajectory, axes.trajectory))
  return {
    ...assemble(file, data, axes.data, axes.others, notes),
    trajectory: k,
    matrix,
    densityWeights,
  }
}

export function scanWithSpokes(
  file: ArrayFile,
  data: NamedArray,
  order: SpokeOrder,
  options: ReadOptions,
  notes: Note[],
): NonCartesianScan {
  const roles = options.axes
    ? namedRoles(file.name, data, options.axes, NON_CARTESIAN_AXES)
    : spokeRoles(file.name, data)
  const { sample = SINGLE, shot = SINGLE } = roles
  const centreOut = indexOfLargest(powerAlong(data, sample)) < sample.length / 4
  const trajectory = spokes(order, shot.length, sample.length, centreOut)
  const size = centreOut ? 2 * sample.length : sample.length
  const own: Vec3 = [size, size, trajectory.dimensions === 3 ? size : 1]
  const matrix = expandMatrix(options.matrix, own)
  checkMatrix(file.name, matrix)
  notes.push(
    note(
      `${describeArray(data)} is read as ${counted(shot.length, 'spoke')} of ${sample.length} samples that ${centreOut ? 'start at' : 'cross'} the centre and reach ±0.5 cycles per pixel.`,
    ),
  )
  return { ...assemble(file, data, [sample, shot], roles, notes), trajectory, matrix }
}

/** The signal peaks along the readout. Of the other axes, the longer one counts the spokes. */
function spokeRoles(file: string, data: NamedArray): AxisRoles {
  const axes = longAxes(data)
  if (axes.length < 2 || axes.length > 3) {
    throw new InputError(
      `${file}: it is not clear what the axes of ${describeArray(data)} are.`,
      `Name them with --axes, from ${NON_CARTESIAN_AXES.join(', ')}.`,
    )
  }
  const [first, second, coil = SINGLE] = axes.toSorted((a, b) => b.length - a.length)
  const peak = (axis: Axis): number => axis.length * Math.max(...powerAlong(data, axis))
  return peak(first) >= peak(second)
    ? { sample: first, shot: second, coil }
    : { sample: second, shot: first, coil }
}

function assemble(
  file: ArrayFile,
  data: NamedArray,
  readouts: Axis[],
  roles: AxisRoles,
  notes: Note[],
): Omit<NonCartesianScan, 'trajectory' | 'matrix'> {
  const { z = SINGLE, echo = SINGLE, frame = SINGLE, coil = SINGLE } = roles
  const { values, scale } = gatherComplex(file.name, data, [...readouts, z, echo, frame, coil])
  const arms = range(elementCount(readouts.slice(1))).map((ky) => ({ ky, kz: 0 }))
  return {
    ...statedFacts(file),
    kind: 'non-cartesian',
    name: file.name,
    format: file.format,
    coils: coil.length,
    echoes: echo.length,
    slices: z.length,
    frames: frame.length,
    samples: readouts[0].length,
    profiles: listedProfiles(arms, z.length, echo.length, frame.length),
    storage: { kind: 'memory', values },
    scale,
    notes,
  }
}

function withoutFlatZ(coordinates: Float64Array, components: number): Points {
  if (components === 2) return { dimensions: 2, coordinates }
  const isFlat = coordinates.every((value, i) => i % 3 !== 2 || value === 0)
  return isFlat
    ? { dimensions: 2, coordinates: coordinates.filter((_, i) => i % 3 !== 2) }
    : { dimensions: 3, coordinates }
}

function readWeights(file: string, weights: NamedArray, axes: Axis[]): Float32Array {
  const largest = checkFinite(file, weights)
  // Weights of any size are rescaled later; this only keeps them within float32.
  const scale = largest > 1e20 || (largest > 0 && largest < 1e-20) ? 1 / largest : 1
  return Float32Array.from(
    indicesAlong(axes),
    (index) => scale * weights.values[weights.complex ? 2 * index : index],
  )
}
