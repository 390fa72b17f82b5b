import { existsSync, realpathSync, statSync } from 'node:fs'
import { readdir } from 'node:fs/promises'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { isLead } from '../../src/formats/bruker/folder.ts'
import type { BatchFormat } from '../../src/export/report/formats.ts'
import { listSession, type Session } from '../../src/formats/session.ts'
import type { TraceOptions } from '../../src/formats/traces/read-trace.ts'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import { extensionOf, withoutExtension } from '../../src/scan/files.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { warning, type Note } from '../../src/scan/notes.ts'
import { errorCode, withFiles } from '../files.ts'
import { checkOutput } from '../output.ts'

export interface Batch {
  folder: string
  output: string
  recipe: Recipe
  formats: BatchFormat[]
  /** How to read each scan's own trace. Without it, every scan gets the recipe's. */
  pairing?: TraceOptions
}

export interface Item {
  path: string
  /** From the batch's folder, with forward slashes. */
  name: string
  /** Its outputs' name, from the output folder and without an ending. */
  stem: string
  trace?: string
}

export interface Plan {
  items: Item[]
  /** Every file in the folder, none of which an output may replace. */
  files: string[]
  notes: Note[]
}

/** In the output folder. */
export const RECORDS = '.stillscan-batch'

/** The folder's scans in the order of their names, which every shard must agree on. */
export async function planBatch({ folder, output }: Batch): Promise<Plan> {
  checkOutput(join(output, '/'))
  const [root, target] = [resolve(folder), resolve(output)]
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(`${folder} is not a folder.`, 'Name the folder that holds the scans.')
  const written = statSync(target, { throwIfNoEntry: false }) && realpathSync(target)
  if (written === realpathSync(root))
    throw new InputError(
      `${output} holds the scans, so outputs there could replace them, or be taken for scans.`,
      'Choose another folder, such as one inside it.',
    )
  const files = await filesUnder(root, written)
  const { scans, notes } = await sessionsIn(root, files)
  if (scans.length === 0)
    throw new InputError(
      `${folder} holds no scan that Stillscan recognises.`,
      'Run "stillscan info" on one of its files to see why.',
    )
  const named = scans
    .map(({ path, trace }) => ({
      path,
      trace,
      name: isLead(path) ? nameIn(root, dirname(path)) || basename(root) : nameIn(root, path),
    }))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
  const byStem = Map.groupBy(named, ({ name }) => withoutExtension(name).toLowerCase())
  const taken = new Set<string>()
  const items = named.map((scan) => {
    const bare = withoutExtension(scan.name)
    const isShared = (byStem.get(bare.toLowerCase())?.length ?? 0) > 1
    let stem = isShared ? `${bare}_${extensionOf(scan.name).slice(1)}` : bare
    while (taken.has(stem.toLowerCase())) stem += '_'
    taken.add(stem.toLowerCase())
    return { ...scan, stem }
  })
  return { items, files, notes }
}

/** Each folder is a session of its own. One that cannot be listed does not stop the others. */
async function sessionsIn(
  root: string,
  files: readonly string[],
): Promise<Pick<Session, 'scans' | 'notes'>> {
  const sessions: Pick<Session, 'scans' | 'notes'>[] = []
  for (const folder of new Set(files.map((path) => dirname(path)))) {
    const session = await withFiles((disk) => listSession(folder, disk)).catch((error: unknown) => {
      if (folder === root || !(error instanceof InputError)) throw error
      return { scans: [], notes: [warning('folder-unreadable', error.message)] }
    })
    sessions.push(session)
  }
  return {
    // A ParaVision scan is listed by its own folder and by its study's. Either may have its trace.
    scans: Array.from(
      Map.groupBy(
        sessions.flatMap(({ scans }) => scans),
        ({ path }) => path,
      ).values(),
      (listed) => listed.find(({ trace }) => trace) ?? listed[0],
    ),
    notes: sessions.flatMap(({ notes }) => notes),
  }
}

export function nameIn(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/')
}

/** Hidden files, links to folders and the outputs of batches are left out. */
async function filesUnder(folder: string, output?: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    throw new InputError(
      `${folder} cannot be listed (${errorCode(error)}).`,
      'Check its permissions.',
    )
  })
  const paths: string[] = []
  for (const entry of entries.filter(({ name }) => !name.startsWith('.'))) {
    const path = join(folder, entry.name)
    if (entry.isDirectory()) {
      if (realpathSync(path) !== output && !existsSync(join(path, RECORDS)))
        paths.push(...(await filesUnder(path, output)))
    } else if (entry.isFile() || statSync(path, { throwIfNoEntry: false })?.isFile())
      paths.push(path)
  }
  return paths.sort()
}
