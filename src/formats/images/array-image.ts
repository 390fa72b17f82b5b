// A plain array as an image. NumPy and MATLAB index it [frame, echo, z, y, x], and BART from x on.
import { scale } from '../../numerics/complex.ts'
import { InputError } from '../../scan/input-error.ts'
import { note, type Note } from '../../scan/notes.ts'
import { listArrays, type ArrayFile } from '../arrays/array-file.ts'
import { SINGLE } from '../arrays/axis-roles.ts'
import {
  describeArray,
  gatherComplex,
  leafName,
  longAxes,
  type Axis,
  type NamedArray,
} from '../arrays/named-array.ts'
import type { ReferenceImage } from './reference-image.ts'

const IMAGE_NAME = /^(im|img|images?|ref|reference|truth|recon.*)$/

export function arrayImage(file: ArrayFile, variable: string | undefined): ReferenceImage {
  const array = chooseImage(file, variable)
  const notes: Note[] = []
  const [
    x = SINGLE,
    y = SINGLE,
    z = SINGLE,
    echo = SINGLE,
    frame = SINGLE,
    coil = SINGLE,
    maps = SINGLE,
    ...more
  ] = axesFromX(file, array, notes)
  if (more.length > 0 || (maps.length > 1 && file.format !== 'cfl'))
    throw new InputError(
      `${file.name}: ${describeArray(array)} has too many axes for an image.`,
      'Save it as [frame, echo, z, y, x].',
    )
  const gathered = gatherComplex(file.name, array, [x, y, z, echo, frame, coil, maps])
  const pairs = scale(overMaps(gathered.values, maps.length), gathered.scale)
  if (maps.length > 1)
    notes.push(
      note(
        'sets-of-maps',
        `${file.name} has an image for each of ${maps.length} sets of maps. Their root sum of squares is used.`,
        { values: { sets: maps.length } },
      ),
    )
  // BART has no real arrays.
  const complex =
    coil.length > 1 || (array.complex && pairs.some((value, i) => i % 2 === 1 && value !== 0))
  const values = complex ? pairs : new Float32Array(pairs.length / 2).map((_, i) => pairs[2 * i])
  return {
    name: file.name,
    format: file.format,
    image: {
      matrix: [x.length, y.length, z.length],
      echoes: echo.length,
      frames: frame.length,
      coils: coil.length,
      complex,
      values,
    },
    displayed: false,
    notes,
  }
}

/** ESPIRiT explains what folds by a second set of maps, and BART writes an image for each set. */
function overMaps(pairs: Float32Array, sets: number): Float32Array {
  if (sets === 1) return pairs
  const combined = new Float32Array(pairs.length / sets)
  for (let from = 0; from < pairs.length; from += 2) {
    const to = from % combined.length
    combined[to] = Math.hypot(combined[to], pairs[from], pairs[from + 1])
  }
  return combined
}

function chooseImage({ name, arrays }: ArrayFile, variable: string | undefined): NamedArray {
  const planes = arrays.filter((array) => longAxes(array).length >= 2)
  const named = planes.filter((array) =>
    variable ? array.name === variable : planes.length === 1 || IMAGE_NAME.test(leafName(array)),
  )
  if (named.length === 1) return named[0]
  throw new InputError(
    `${name} holds ${listArrays(arrays)}.`,
    planes.length > 0 ? `Say which is the image: ${name}:NAME.` : 'An image has at least two axes.',
  )
}

function axesFromX(file: ArrayFile, array: NamedArray, notes: Note[]): (Axis | undefined)[] {
  const long = array.axes.filter(({ length }) => length > 1)
  if (file.format === 'cfl') {
    const [x, y, z] = array.axes.slice(0, 3).filter((axis) => long.includes(axis))
    const placed = [x, y, z, ...[5, 10, 3, 4].map((axis) => array.axes.at(axis))]
    return [...placed, ...long.filter((axis) => !placed.includes(axis))]
  }
  const names = file.texts.get('image_axes')?.split(' ')
  if (names?.length === long.length)
    return ['x', 'y', 'z', 'echo', 'frame', 'coil'].map((name) => long[names.indexOf(name)])
  if (!array.readoutFirst || long.length === 2) return long.toReversed()
  notes.push(
    note(
      'image-axes',
      `${describeArray(array)} in ${file.name} is read as rows × columns × slices.`,
    ),
  )
  return [long[1], long[0], ...long.slice(2)]
}
