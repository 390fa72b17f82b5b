import { fileName } from '../../src/scan/files.ts'
import { WrongCall } from '../wrong-call.ts'

/** The ending that stands for a folder. */
export const FOLDER = '/'

/** The one of `endings` that the path has, in any letter case. */
export function endingOf<Ending extends string>(
  path: string,
  endings: readonly Ending[],
): Ending | undefined {
  const name = path.replace(/\\$/, FOLDER).toLowerCase()
  return endings.find((ending) => name.endsWith(ending))
}

/** Throws a `WrongCall` unless the path has one of the endings. `what` is "an image", for one. */
export function formatOf<Ending extends string>(
  path: string,
  endings: readonly Ending[],
  what: string,
): Ending {
  const ending = endingOf(path, endings)
  if (ending) return ending
  const names = endings.map((name) => (name === FOLDER ? `${FOLDER} for a folder` : name))
  throw new WrongCall(
    `Stillscan cannot write ${what} as ${fileName(path) || path}.`,
    `End the name in ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(names)}.`,
  )
}
