// Decides which arrays are the data, the trajectory and the weights.
import { extensionOf, fileName, withoutExtension, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { note, type Note } from '../../scan/notes.ts'
import type { ReadOptions } from '../read-options.ts'
import { leafName, listArrays, readArrayFile, type ArrayFile } from './array-file.ts'
import { elementCount, type NamedArray } from './named-array.ts'
import { joinComponents, looksLikeTrajectory, pointsIn } from './trajectory-array.ts'

const DATA_NAME =
  /^(d|y|s|sig|signal|raw|dat|ksp|samples|images?)\d*$|data|kspace(?!_?loc)|k_space(?!_?loc)/
const TRAJECTORY_NAME = /^(k|kk|ks|kxy|kxyz|om|omega)$|traj|coord|k_?(space)?_?(loc|pos)/
const WEIGHTS_NAME = /^(w|wi|wt|wts|dc|dens)$|dcf|weight|density/
const FEWEST_ELEMENTS = 8

export interface Chosen {
  data: NamedArray
  trajectory?: NamedArray
  weights?: NamedArray
}

export function chooseArrays(
  file: ArrayFile,
  files: Files,
  options: ReadOptions,
  notes: Note[],
): Chosen {
  const large = joinComponents(
    file.arrays.filter((array) => elementCount(array.axes) >= FEWEST_ELEMENTS),
  )
  const asked = (
    flag: string,
    choice: string | undefined,
    usual: RegExp,
  ): NamedArray | undefined =>
    choice === undefined
      ? undefined
      : findNamed({ ...file, arrays: [...large, ...file.arrays] }, files, flag, choice, usual)
  const askedData = asked('--data', options.data, DATA_NAME)
  const askedWeights = asked('--weights', options.weights, WEIGHTS_NAME)
  const others = large.filter((array) => array !== askedData && array !== askedWeights)
  const isCartesian = options.domain === 'image' || options.axes?.includes('x') === true
  const ownTrajectory = (): NamedArray | undefined =>
    isCartesian || large.length < 2 ? undefined : findTrajectory(file, others)
  let trajectory = asked('--traj', options.traj, TRAJECTORY_NAME) ?? ownTrajectory()
  const data =
    askedData ??
    findData(
      file,
      others.filter((array) => array !== trajectory),
      trajectory,
    )
  const beside = (usual: RegExp, fits: (array: NamedArray) => boolean): NamedArray | undefined =>
    findBeside(file, files, usual, fits, notes)
  if (!trajectory && !isCartesian)
    trajectory = beside(/traj/, (array) => holdsReadoutsOf(data, array))
  if (!trajectory) return { data }
  const count = pointsIn(trajectory)
  const fits = (array: NamedArray): boolean =>
    array !== data && array !== trajectory && elementCount(array.axes) === count
  const ownWeights = others.find(
    (array) => array !== data && !array.complex && WEIGHTS_NAME.test(leafName(array)),
  )
  const isSpreadOverFiles = !large.includes(trajectory) && options.traj === undefined
  return {
    data,
    trajectory,
    weights:
      askedWeights ?? ownWeights ?? (isSpreadOverFiles ? beside(/dcf|weight/, fits) : undefined),
  }
}

/** `choice` is a variable of the file, another file, or FILE:VARIABLE. */
function findNamed(
  file: ArrayFile,
  files: Files,
  flag: string,
  choice: string,
  usual: RegExp,
): NamedArray {
  const own =
    file.arrays.find(({ name }) => name === choice) ??
    file.arrays.find(({ name }) => name.endsWith(`.${choice}`))
  if (own) return own
  const [, path = choice, variable] = files.exists(choice)
    ? []
    : (/^(.+):([^:\\/]+)$/.exec(choice) ?? [])
  if (!files.exists(path)) {
    throw new InputError(
      `${flag} ${choice} is neither a file nor an array in ${file.name}, which holds ${listArrays([...new Set(file.arrays)])}.`,
      'Name one of these, or a file.',
    )
  }
  const other = readArrayFile(path, files)
  const arrays = joinComponents(other.arrays)
  const matches = arrays.filter((array) =>
    variable ? array.name === variable : arrays.length === 1 || usual.test(leafName(array)),
  )
  if (matches.length === 1) return matches[0]
  throw new InputError(
    `${other.name} holds ${listArrays(arrays)}.`,
    `Say which to use: ${flag} ${other.name}:NAME.`,
  )
}

function findTrajectory(file: ArrayFile, arrays: NamedArray[]): NamedArray | undefined {
  const possible = arrays.filter((array) => pointsIn(array) > 0)
  const named = possible.filter((array) => TRAJECTORY_NAME.test(leafName(array)))
  const byShape = (array: NamedArray): boolean =>
    looksLikeTrajectory(array) &&
    file.arrays.some((other) => other !== array && other.complex && holdsReadoutsOf(other, array))
  // Many people call their samples `k`, so that name alone does not make a trajectory.
  const isOnlyComplex = (array: NamedArray): boolean =>
    array.complex && !file.arrays.some((other) => other !== array && other.complex)
  const candidates =
    named.length > 0
      ? named.filter((array) => !isOnlyComplex(array) || looksLikeTrajectory(array))
      : possible.filter((array) => !DATA_NAME.test(leafName(array)) && byShape(array))
  if (candidates.length <= 1) return candidates.at(0)
  throw new InputError(
    `${file.name} holds several arrays that could be the trajectory: ${listArrays(candidates)}.`,
    'Pick one with --traj NAME.',
  )
}

function findData(
  file: ArrayFile,
  arrays: NamedArray[],
  trajectory: NamedArray | undefined,
): NamedArray {
  const tests = [
    (array: NamedArray) => array.complex,
    (array: NamedArray) => !WEIGHTS_NAME.test(leafName(array)),
    (array: NamedArray) => trajectory !== undefined && holdsReadoutsOf(array, trajectory),
    (array: NamedArray) => DATA_NAME.test(leafName(array)),
  ]
  const candidates = tests.reduce(
    (left, test) => (left.some(test) ? left.filter(test) : left),
    arrays,
  )
  if (candidates.length === 1) return candidates[0]
  if (candidates.length === 0)
    throw new InputError(
      `${file.name} holds no array of samples, only ${listArrays(file.arrays)}.`,
      'Open the file that holds the k-space data.',
    )
  throw new InputError(
    `${file.name} holds several arrays that could be the data: ${listArrays(candidates)}.`,
    'Pick one with --data NAME.',
  )
}

function holdsReadoutsOf(data: NamedArray, trajectory: NamedArray): boolean {
  return elementCount(data.axes) % pointsIn(trajectory) === 0
}

/** The one fitting array in the files beside this one whose names say what they hold. */
function findBeside(
  file: ArrayFile,
  files: Files,
  usual: RegExp,
  fits: (array: NamedArray) => boolean,
  notes: Note[],
): NamedArray | undefined {
  const found = files
    .siblings(file.path)
    .filter(
      (path) =>
        fileName(path) !== file.name &&
        ['.mat', '.npy', '.npz'].includes(extensionOf(path)) &&
        usual.test(withoutExtension(fileName(path)).toLowerCase()),
    )
    .flatMap((path) =>
      readableArrays(path, files)
        .filter(fits)
        .map((array) => ({ path, array })),
    )
  if (found.length !== 1) return undefined
  notes.push(
    note(
      `${file.name} is read together with ${fileName(found[0].path)}, which lies beside it and fits its shape.`,
    ),
  )
  return found[0].array
}

function readableArrays(path: string, files: Files): NamedArray[] {
  try {
    return joinComponents(readArrayFile(path, files).arrays)
  } catch (error) {
    if (error instanceof InputError) return []
    throw error
  }
}
