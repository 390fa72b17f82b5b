// Arrays that the user names, or that lie in the files beside the data.
import { extensionOf, fileName, withoutExtension, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { note, type Note } from '../../scan/notes.ts'
import { AmbiguousInput } from '../ambiguous-input.ts'
import { listArrays, readArrayFile, type ArrayFile } from './array-file.ts'
import { joinPieces } from './joined-arrays.ts'
import { describeArray, leafName, type NamedArray } from './named-array.ts'

export type Role = 'data' | 'traj' | 'weights'
type Home = Pick<ArrayFile, 'name' | 'path' | 'arrays'>

export const USUAL_NAMES: Record<Role, RegExp> = {
  data: /^(d|y|s|sig|signal|raw|dat|ksp|kdat|samples|images?)\d*$|data|k_?space(?!_?(loc|traj|pos|coord))/,
  traj: /^(k|kk|ks|kxy|kxyz|om|omega)$|traj|coord|k_?(space)?_?(loc|pos)/,
  weights: /^(w|wi|wt|wts|dc|dens)$|dcf|dcw|weight|density/,
}

const ARRAY_EXTENSIONS = ['.mat', '.npy', '.npz', '.cfl', '.h5', '.hdf5']

export function severalFit(
  file: string,
  role: Role,
  arrays: NamedArray[],
  prefix = '',
): AmbiguousInput {
  const what = { data: 'the data', traj: 'the trajectory', weights: 'the weights' }[role]
  return new AmbiguousInput(
    `${file} holds several arrays that could be ${what}: ${listArrays(arrays)}.`,
    `Pick one with --${role} ${fileName(prefix)}NAME.`,
    arrays
      .slice(0, 12)
      .map((array) => ({ label: describeArray(array), options: { [role]: prefix + array.name } })),
  )
}

/** `choice` is a variable of the file, another file, or FILE:VARIABLE. A bare name may lie beside the scan. */
export async function findNamed(
  home: Home,
  files: Files,
  role: Role,
  choice: string,
): Promise<NamedArray> {
  const own = withName(home.arrays, choice)
  if (own) return own
  const locate = (name: string): string | undefined =>
    [name, `${name}.cfl`]
      .flatMap((path) =>
        files.exists(path)
          ? path
          : files.siblings(home.path).filter((other) => fileName(other) === path),
      )
      .at(0)
  const [, name = choice, variable] = locate(choice) ? [] : (/^(.+):([^:\\]+)$/.exec(choice) ?? [])
  const path = locate(name)
  if (!path) {
    const held =
      home.arrays.length > 0
        ? ` nor an array in ${home.name}, which holds ${listArrays(home.arrays)}`
        : ' nor radial, golden-angle or halton'
    throw new InputError(
      `--${role} ${choice} is neither a file${held}.`,
      'Name one of these, or a file.',
    )
  }
  const other = await readArrayFile(path, files)
  const arrays = joinPieces(other.arrays)
  const usual = arrays.filter(
    (array) => arrays.length === 1 || USUAL_NAMES[role].test(leafName(array)),
  )
  const found = variable
    ? withName([...arrays, ...other.arrays], variable)
    : usual.length === 1
      ? usual[0]
      : undefined
  if (found) return found
  throw severalFit(other.name, role, arrays, `${path}:`)
}

function withName(arrays: NamedArray[], choice: string): NamedArray | undefined {
  const wanted = choice.replace(/^\//, '')
  return (
    arrays.find(({ name }) => name === wanted) ??
    arrays.find(({ name }) => name.endsWith(`.${wanted}`) || name.endsWith(`/${wanted}`))
  )
}

/** The one fitting array in the files beside this one whose names say what they hold. */
export async function findBeside(
  home: Home,
  files: Files,
  role: Role,
  fits: (array: NamedArray) => boolean,
  notes: Note[],
): Promise<NamedArray | undefined> {
  const stemOf = (path: string): string => withoutExtension(fileName(path)).toLowerCase()
  const named = files
    .siblings(home.path)
    .filter(
      (path) =>
        stemOf(path) !== stemOf(home.path) &&
        ARRAY_EXTENSIONS.includes(extensionOf(path)) &&
        USUAL_NAMES[role].test(stemOf(path)),
    )
  const namesakes = named.filter(
    (path) => stemOf(path).replace(/[-_.][a-z]+$/, '') === stemOf(home.path),
  )
  const found: { path: string; array: NamedArray }[] = []
  for (const path of namesakes.length > 0 ? namesakes : named) {
    const arrays = await readableArrays(path, files)
    const usual = arrays.filter(
      (array) => arrays.length === 1 || USUAL_NAMES[role].test(leafName(array)),
    )
    found.push(...usual.filter(fits).map((array) => ({ path, array })))
  }
  if (found.length > 1 && role === 'traj') {
    throw new AmbiguousInput(
      `Several trajectories beside ${home.name} fit it: ${found.map(({ path }) => fileName(path)).join(', ')}.`,
      'Pick one with --traj FILE.',
      found.map(({ path }) => ({ label: fileName(path), options: { traj: path } })),
    )
  }
  if (found.length !== 1) return undefined
  notes.push(
    note(
      'companion-file',
      `${home.name} is read together with ${fileName(found[0].path)}, which lies beside it and fits its shape. --${role} overrides this.`,
      { values: { role, file: fileName(found[0].path) } },
    ),
  )
  return found[0].array
}

async function readableArrays(path: string, files: Files): Promise<NamedArray[]> {
  try {
    return joinPieces((await readArrayFile(path, files)).arrays)
  } catch (error) {
    if (error instanceof InputError) return []
    throw error
  }
}
