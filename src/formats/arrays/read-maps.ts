// Coil maps from a file of arrays.
import { scale } from '../../numerics/complex.ts'
import type { Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { counted, note, type Note } from '../../scan/notes.ts'
import { listArrays, readArrayFile, type ArrayFile } from './array-file.ts'
import { SINGLE } from './axis-roles.ts'
import {
  describeArray,
  gatherComplex,
  leafName,
  type Axis,
  type NamedArray,
} from './named-array.ts'

interface StoredMaps {
  /** In C order: [coil, y, x] or [coil, z or slice, y, x]. */
  shape: number[]
  /** Complex. */
  values: Float32Array
  notes: Note[]
}

/** What the maps are for. `matrix` is [x, y, z], with all slices along z. */
interface Wanted {
  coils: number
  matrix: readonly number[]
}

const USUAL_NAME = /^(s|b1|c?s[em]n?s?|csm|(coil_?|s|sens\w*_?)?maps?|sens\w*|coils?)$/
/** BART's dimensions for the coils and for ESPIRiT's sets of maps. */
const [BART_COIL, BART_SET] = [3, 4]

/** Where no layout fits the scan's matrix, the likeliest with its coils is returned, for the caller to judge. */
export async function readMaps(path: string, files: Files, wanted?: Wanted): Promise<StoredMaps> {
  const file = await readArrayFile(path, files)
  const array = chooseMaps(file)
  const notes: Note[] = []
  const sets = file.format === 'cfl' ? array.axes.at(BART_SET) : undefined
  if (sets && sets.length > 1)
    notes.push(
      note('maps-first-set', `${file.name} holds ${sets.length} sets of maps. The first is used.`, {
        values: { sets: sets.length },
      }),
    )
  const possible = layoutsOf(file, array, sets, wanted).filter(
    ([coil, ...space]) => space.length <= 3 && (!wanted || coil.length === wanted.coils),
  )
  const sizes = wanted?.matrix
    .filter((size) => size > 1)
    .toReversed()
    .join()
  const axes =
    possible.find(([, ...space]) => space.map(({ length }) => length).join() === sizes) ??
    possible.at(0)
  if (!axes)
    throw new InputError(
      `${file.name}: ${describeArray(array)} is not laid out as the maps of ${wanted ? counted(wanted.coils, 'coil') : 'coils'}.`,
      'Save one complex map for each coil in use, as [coil, y, x] or [coil, z, y, x].',
    )
  const gathered = gatherComplex(file.name, array, axes.toReversed())
  const values = scale(gathered.values, gathered.scale)
  return { shape: axes.map(({ length }) => length), values, notes }
}

function chooseMaps({ name, arrays }: ArrayFile): NamedArray {
  const images = arrays.filter(({ axes }) => axes.filter(({ length }) => length > 1).length > 1)
  const complex = images.filter((array) => array.complex)
  const named = images.filter((array) => USUAL_NAME.test(leafName(array)))
  const chosen = [images, named, complex].find(({ length }) => length === 1)
  if (chosen) return chosen[0]
  throw new InputError(
    `${name} holds no one array of coil maps, but ${listArrays(arrays)}.`,
    'Save the maps on their own, or name them maps.',
  )
}

/** The ways to read the axes as [coil, z, y, x], the likeliest first. */
function layoutsOf(file: ArrayFile, array: NamedArray, sets?: Axis, wanted?: Wanted): Axis[][] {
  const long = array.axes.filter((axis) => axis.length > 1 && axis !== sets)
  if (long.length === 2 || wanted?.coils === 1)
    return [[SINGLE, ...(array.readoutFirst ? long.toReversed() : long)]]
  const [first, last] = [long[0], long[long.length - 1]]
  const coilFirst = long
  const reversed = long.toReversed()
  const coilLast = [last, ...long.slice(0, -1)]
  if (!array.readoutFirst) return [coilFirst, coilLast, reversed]
  const bartCoil =
    file.format === 'cfl' ? long.find((axis) => axis === array.axes[BART_COIL]) : undefined
  if (bartCoil) return [[bartCoil, ...reversed.filter((axis) => axis !== bartCoil)], coilFirst]
  return first.length < last.length && !wanted ? [coilFirst] : [reversed, coilFirst, coilLast]
}
