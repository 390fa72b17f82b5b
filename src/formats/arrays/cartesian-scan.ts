// An array of centred k-space, or of images, as a scan.
import { Fourier, toKspace } from '../../numerics/fft/fourier.ts'
import { range } from '../../numerics/statistics.ts'
import { checkMatrix } from '../../scan/limits.ts'
import { note, warning, type Note } from '../../scan/notes.ts'
import { change } from '../../scan/remedy.ts'
import type { CartesianScan, EncodedAxis } from '../../scan/scan.ts'
import type { ReadOptions } from '../read-options.ts'
import type { ArrayFile } from './array-file.ts'
import { listedProfiles, SINGLE } from './axis-roles.ts'
import { cartesianRoles } from './cartesian-roles.ts'
import { centreIndex, isUnshifted, powerAlong } from './kspace-centre.ts'
import {
  checkFinite,
  describeArray,
  gatherComplex,
  type Axis,
  type NamedArray,
} from './named-array.ts'
import { centredness, shiftToMiddle } from './origin.ts'
import { powerWithoutSpikes } from './spikes.ts'
import { statedFacts, statedMatrix, statedOptions } from './stated-facts.ts'

export function cartesianScan(
  file: ArrayFile,
  data: NamedArray,
  options: ReadOptions,
  notes: Note[],
): CartesianScan {
  checkFinite(file.name, data)
  const { roles, holdsImages } = cartesianRoles(file, data, options, notes)
  const {
    x = SINGLE,
    y = SINGLE,
    z = SINGLE,
    slice = SINGLE,
    echo = SINGLE,
    frame = SINGLE,
    coil = SINGLE,
  } = roles
  const shape = [x.length, y.length, z.length]
  checkMatrix(file.name, shape)
  checkMatrix(file.name, [slice.length, echo.length, frame.length])
  const stated = statedMatrix(file)
  // Only where the order of the axes is stated too is a smaller matrix known to mean oversampling.
  const displayed = file.format === 'cfl' || statedOptions(file).axes ? stated : undefined
  const spikes: string[] = []
  const encode = (axis: Axis, index: number): EncodedAxis => {
    const pixels = displayed?.at(index) ?? Infinity
    if (pixels < axis.length)
      return {
        ...encodedAxis('', axis.length, axis.length >> 1, [], notes),
        pixels,
        oversampling: axis.length / pixels,
      }
    const given = [options.matrix, stated].flatMap(
      (sizes) => sizes?.at(sizes.length === 1 ? 0 : index) ?? [],
    )
    const isWhole = holdsImages || given.includes(axis.length)
    const isSquare = index < 2 && x.length === y.length && given.length === 0
    const { power, spike } = isWhole
      ? { power: undefined }
      : powerWithoutSpikes(data, axis, index === 0 ? y : x)
    if (spike !== undefined) spikes.push(`${'xyz'[index]} = ${spike}`)
    const centre = power ? centreIndex(power, [...given, ...shape], isSquare) : axis.length >> 1
    return encodedAxis('xyz'[index], axis.length, centre, [...given, ...shape], notes)
  }
  const axes: CartesianScan['axes'] = [encode(x, 0), encode(y, 1), encode(z, 2)]
  if (spikes.length > 0)
    notes.push(
      note(
        'spike-beside-centre',
        `${describeArray(data)} has a spike at index ${spikes.join(', ')}, which outshines the centre of k-space. It is not taken for the centre, but it puts stripes in the image. --motion auto mends spikes.`,
        { remedies: [change('Mend the spike', { motion: 'auto' })] },
      ),
    )
  const { values, scale } = gatherComplex(file.name, data, [x, y, z, slice, echo, frame, coil])
  const strides = [2, 2 * x.length, 2 * x.length * y.length]
  if (holdsImages) transformVolumes(values, shape)
  else if ([x, y].every((axis) => isUnshifted(powerAlong(data, axis)))) {
    shape.forEach((length, i) => shiftToMiddle(values, length, strides[i]))
    notes.push(
      note(
        'kspace-recentred',
        `${describeArray(data)} has k = 0 at its first element, and is shifted to the middle.`,
      ),
    )
  }
  if (
    !holdsImages &&
    !options.origin &&
    strides.slice(0, 2).every((stride) => centredness(values, stride) < -0.25)
  )
    notes.push(
      warning(
        'image-in-corners',
        `The image of ${describeArray(data)} lies in the four corners, as when an fftshift is left out. --origin corner brings it to the centre.`,
        { remedies: [change('Bring it to the centre', { origin: 'corner' })] },
      ),
    )
  const lines = range(y.length * z.length).map((line) => ({
    ky: axes[1].first + (line % y.length),
    kz: axes[2].first + Math.floor(line / y.length),
  }))
  return {
    ...statedFacts(file, z.length > 1),
    kind: 'cartesian',
    name: file.name,
    format: file.format,
    coils: coil.length,
    echoes: echo.length,
    slices: slice.length,
    frames: frame.length,
    samples: x.length,
    profiles: listedProfiles(lines, slice.length, echo.length, frame.length),
    storage: { kind: 'memory', values },
    axes,
    scale,
    zerosAreGaps: !holdsImages && axes[0].pixels === axes[0].period,
    notes,
  }
}

function encodedAxis(
  name: string,
  count: number,
  centre: number,
  usualSizes: number[],
  notes: Note[],
): EncodedAxis {
  if (centre === count >> 1)
    return { first: 0 - centre, count, period: count, pixels: count, oversampling: 1 }
  const even = 2 * Math.max(centre, count - centre)
  const odd = 2 * Math.max(centre, count - centre - 1) + 1
  const period = usualSizes.includes(odd) && !usualSizes.includes(even) ? odd : even
  notes.push(
    note(
      'partial-fourier-array',
      `Along ${name}, k-space has its centre at index ${centre} of ${count}, so it is read as partial Fourier with a matrix of ${period}.`,
      { values: { axis: name, centre, count, matrix: period } },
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
