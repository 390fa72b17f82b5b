// An array of centred k-space, or of images, as a scan.
import { Fourier, toKspace } from '../../numerics/fft/fourier.ts'
import { range } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkMatrix } from '../../scan/limits.ts'
import { note, warning, type Note } from '../../scan/notes.ts'
import type { CartesianScan, EncodedAxis } from '../../scan/scan.ts'
import type { AxisName, ReadOptions } from '../read-options.ts'
import { leafName, type ArrayFile } from './array-file.ts'
import { listedProfiles, namedRoles, SINGLE, type AxisRoles } from './axis-roles.ts'
import { centreIndex, hasPeak, powerAlong } from './kspace-centre.ts'
import {
  checkFinite,
  describeArray,
  gatherComplex,
  longAxes,
  type Axis,
  type NamedArray,
} from './named-array.ts'
import { statedFacts } from './stated-facts.ts'

const CARTESIAN_AXES: readonly AxisName[] = ['x', 'y', 'z', 'coil', 'echo', 'frame']
const MOST_COILS = 128

export function cartesianScan(
  file: ArrayFile,
  data: NamedArray,
  options: ReadOptions,
  notes: Note[],
): CartesianScan {
  checkFinite(file.name, data)
  const facts = statedFacts(file)
  const isToolbox = leafName(data) === 'images' && facts.echoTimesS !== undefined
  const holdsImages = options.domain ? options.domain === 'image' : isToolbox
  const names = options.axes ?? (isToolbox ? CARTESIAN_AXES.slice(0, 5) : undefined)
  const roles = names
    ? namedRoles(file.name, data, names, CARTESIAN_AXES)
    : inferRoles(file, data, holdsImages, notes)
  const { x = SINGLE, y = SINGLE, z = SINGLE, echo = SINGLE, frame = SINGLE, coil = SINGLE } = roles
  checkMatrix(file.name, [x.length, y.length, z.length])
  const powers = holdsImages ? undefined : [x, y, z].map((axis) => powerAlong(data, axis))
  if (powers && !names && !options.domain) checkIsKspace(file.name, data, powers, notes)
  const usualSizes = [...(options.matrix ?? []), x.length, y.length]
  const encode = (axis: Axis, index: number): EncodedAxis =>
    encodedAxis('xyz'[index], axis.length, powers && centreIndex(powers[index], usualSizes), notes)
  const axes: CartesianScan['axes'] = [encode(x, 0), encode(y, 1), encode(z, 2)]
  const { values, scale } = gatherComplex(file.name, data, [x, y, z, echo, frame, coil])
  if (holdsImages) transformVolumes(values, [x.length, y.length, z.length])
  const lines = range(y.length * z.length).map((line) => ({
    ky: axes[1].first + (line % y.length),
    kz: axes[2].first + Math.floor(line / y.length),
  }))
  return {
    ...facts,
    kind: 'cartesian',
    name: file.name,
    format: file.format,
    coils: coil.length,
    echoes: echo.length,
    slices: 1,
    frames: frame.length,
    samples: x.length,
    profiles: listedProfiles(lines, 1, echo.length, frame.length),
    storage: { kind: 'memory', values },
    axes,
    scale,
    zerosAreGaps: !holdsImages,
    notes,
  }
}

function inferRoles(
  file: ArrayFile,
  data: NamedArray,
  holdsImages: boolean,
  notes: Note[],
): AxisRoles {
  const axes = longAxes(data)
  const unclear = (): InputError =>
    new InputError(
      `${file.name}: it is not clear what the axes of ${describeArray(data)} are.`,
      `Name them with --axes, from ${CARTESIAN_AXES.join(', ')}, or give a trajectory with --traj.`,
    )
  let coil: Axis | undefined
  if (file.format === 'cfl') {
    if (data.axes.length > 4) throw unclear()
    coil = data.axes.at(3)
  } else if (axes.length > 2) {
    // Coils are the slowest or the fastest axis, are few, and do not peak as k-space does.
    const ends = [axes[axes.length - 1], axes[0]].sort((a, b) => a.length - b.length)
    const isEncoded = (axis: Axis): boolean =>
      axis.length > MOST_COILS ||
      (axis.length > 8 && hasPeak(powerAlong(data, axis)) && peaksInside(data, axis))
    if (holdsImages) throw unclear()
    coil = ends.find((axis) => !isEncoded(axis))
  }
  const encoded = axes.filter((axis) => axis !== coil)
  if (encoded.length < 2 || encoded.length > 3) throw unclear()
  const roles: AxisRoles = { x: encoded[0], y: encoded[1], z: encoded.at(2), coil }
  const names = data.axes.flatMap((axis) =>
    axis.length > 1 ? CARTESIAN_AXES.filter((name) => roles[name] === axis) : [],
  )
  notes.push(
    note(
      `${describeArray(data)} is read as Cartesian ${holdsImages ? 'images' : 'k-space'} with the axes ${names.join(',')}. --axes overrides this.`,
    ),
  )
  return roles
}

/** Whether the middle third of the axis holds most of the power. */
function peaksInside(data: NamedArray, axis: Axis): boolean {
  const third = Math.floor(axis.length / 3)
  return (
    powerAlong(data, axis)
      .subarray(third, axis.length - third)
      .reduce((a, b) => a + b, 0) > 0.8
  )
}

function checkIsKspace(
  file: string,
  data: NamedArray,
  powers: Float64Array[],
  notes: Note[],
): void {
  const encoded = powers.filter((power) => power.length > 8)
  const peaked = encoded.filter(hasPeak).length
  if (!data.complex) {
    throw new InputError(
      `${file}: ${describeArray(data)} is real, so it is probably an image and not k-space.`,
      'Pass --domain image, or --domain kspace if it is k-space.',
    )
  }
  if (peaked === encoded.length) return
  if (peaked > 0) {
    throw new InputError(
      `${file}: ${describeArray(data)} peaks along one axis and not along another, as spiral or radial readouts do, and the file holds no trajectory.`,
      'Pass --traj FILE, --traj radial or --traj golden-angle. If it is Cartesian after all, name its axes with --axes.',
    )
  }
  notes.push(
    warning(
      `${describeArray(data)} has no peak, as k-space would. If it holds images, pass --domain image.`,
    ),
  )
}

function encodedAxis(
  name: string,
  count: number,
  centre = Math.floor(count / 2),
  notes: Note[],
): EncodedAxis {
  const isWhole = centre === Math.floor(count / 2)
  const period = isWhole ? count : 2 * Math.max(centre, count - centre)
  if (!isWhole)
    notes.push(
      note(
        `Along ${name}, k-space peaks at index ${centre} of ${count}, so it is read as partial Fourier with a matrix of ${period}.`,
      ),
    )
  return { first: -centre, count, period, pixels: period, oversampling: 1 }
}

function transformVolumes(values: Float32Array, shape: number[]): void {
  const fourier = new Fourier(shape.map(toKspace))
  const length = fourier.input().length
  for (let at = 0; at < values.length; at += length) {
    const volume = values.subarray(at, at + length)
    fourier.apply(volume, volume)
  }
}
