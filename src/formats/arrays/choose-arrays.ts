// Decides which arrays are the data, the trajectory and the weights.
import type { Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import type { Note } from '../../scan/notes.ts'
import type { ReadOptions } from '../read-options.ts'
import { listArrays, type ArrayFile } from './array-file.ts'
import { findBeside, findNamed, severalFit, USUAL_NAMES, type Role } from './find-array.ts'
import { joinPieces } from './joined-arrays.ts'
import { hasPeak, powerAlong } from './kspace-centre.ts'
import { elementCount, largestValue, longAxes, leafName, type NamedArray } from './named-array.ts'
import { holdsReadoutsOf } from './readout-axes.ts'
import { looksLikeTrajectory, pointsIn } from './trajectory-array.ts'

const FEWEST_ELEMENTS = 8
const COMPANION_NAME = /noise|calib|acs|sens|map|csm|mask|ref|truth|b1/

export interface Chosen {
  data: NamedArray
  trajectory?: NamedArray
  weights?: NamedArray
}

function isNamed(role: Role, array: NamedArray): boolean {
  return USUAL_NAMES[role].test(leafName(array))
}

/** Small arrays are settings and leftovers, unless the samples themselves are that few. */
function withoutSettings(arrays: NamedArray[]): NamedArray[] {
  const sizes = arrays.filter(({ complex }) => complex).map(({ axes }) => elementCount(axes))
  const most = sizes.reduce((a, b) => Math.max(a, b), 0)
  const fewest = most > 1 ? Math.min(most, FEWEST_ELEMENTS) : FEWEST_ELEMENTS
  return arrays.filter(({ axes }) => elementCount(axes) >= fewest)
}

export async function chooseArrays(
  file: ArrayFile,
  files: Files,
  options: ReadOptions,
  notes: Note[],
): Promise<Chosen> {
  const large = joinPieces(withoutSettings(file.arrays))
  const rest = file.arrays.filter(({ name }) => !large.some((array) => array.name === name))
  const asked = async (role: Role): Promise<NamedArray | undefined> => {
    const choice = options[role]
    return choice === undefined
      ? undefined
      : findNamed({ ...file, arrays: [...large, ...rest] }, files, role, choice)
  }
  const [askedData, askedTrajectory, askedWeights] = [
    await asked('data'),
    await asked('traj'),
    await asked('weights'),
  ]
  const others = large.filter((array) => array !== askedData && array !== askedWeights)
  const isCartesian = options.domain === 'image' || options.axes?.includes('x') === true
  const own =
    askedTrajectory ??
    (isCartesian || large.length < 2 ? undefined : findTrajectory(file.name, others, large))
  const data =
    askedData ??
    findData(
      file,
      others.filter((array) => array !== own),
      own,
    )
  const fitsData = (array: NamedArray): boolean =>
    holdsReadoutsOf(data, array) && looksLikeTrajectory(array)
  const trajectory =
    own ??
    (isCartesian || options.domain
      ? undefined
      : await findBeside(file, files, 'traj', fitsData, notes))
  if (!trajectory) return { data }
  const fits = (array: NamedArray): boolean => elementCount(array.axes) === pointsIn(trajectory)
  const named = others.filter(
    (array) => array !== data && array !== trajectory && isNamed('weights', array),
  )
  const ownWeights = named.find(fits) ?? named.find(({ complex }) => !complex)
  const weights =
    askedWeights ??
    ownWeights ??
    (own ? undefined : await findBeside(file, files, 'weights', fits, notes))
  return { data, trajectory, weights }
}

function findTrajectory(
  file: string,
  arrays: NamedArray[],
  all: NamedArray[],
): NamedArray | undefined {
  const possible = arrays.filter((array) => pointsIn(array) > 0)
  const hasData = (array: NamedArray): boolean =>
    all.some((other) => other !== array && other.complex && holdsReadoutsOf(other, array))
  // Many people call their samples `k`, so that name alone does not make a trajectory.
  const hasNamedData = all.some((other) => other.complex && isNamed('data', other))
  const isSamples = (array: NamedArray): boolean =>
    !hasNamedData &&
    array.complex &&
    /^k.?$/.test(leafName(array)) &&
    largestValue(array) >= 0 &&
    !looksLikeTrajectory(array)
  const named = possible.filter((array) => isNamed('traj', array) && !isSamples(array))
  const found =
    named.length > 0
      ? named
      : possible.filter(
          (array) =>
            !isNamed('data', array) &&
            !COMPANION_NAME.test(leafName(array)) &&
            hasData(array) &&
            looksLikeTrajectory(array),
        )
  const candidates = found.some(hasData) ? found.filter(hasData) : found
  if (candidates.length <= 1) return candidates.at(0)
  throw severalFit(file, 'traj', candidates)
}

/** Each test narrows the choice, unless no array passes it. */
function findData(
  file: ArrayFile,
  arrays: NamedArray[],
  trajectory: NamedArray | undefined,
): NamedArray {
  const tests: ((array: NamedArray) => boolean)[] = [
    (array) => !isNamed('weights', array),
    (array) => array.complex,
    (array) => trajectory !== undefined && holdsReadoutsOf(array, trajectory),
    (array) => !COMPANION_NAME.test(leafName(array)),
    (array) => isNamed('data', array) || leafName(array) === 'k',
    (array) => longAxes(array).some((axis) => axis.length > 8 && hasPeak(powerAlong(array, axis))),
  ]
  const candidates = tests.reduce(
    (left, test) => (left.length > 1 && left.some(test) ? left.filter(test) : left),
    arrays,
  )
  if (candidates.length === 1) return candidates[0]
  if (candidates.length > 1) throw severalFit(file.name, 'data', candidates)
  throw new InputError(
    `${file.name} holds no array of samples, only ${listArrays(file.arrays)}.`,
    'Open the file that holds the k-space data.',
  )
}
