// Gives each file that the user has chosen or dropped its part: scan, trace, poses, recipe or reference.
import { existsSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { titleOf } from '../../src/formats/bruker/folder.ts'
import { findFormat } from '../../src/formats/find-format.ts'
import { identify, IMAGE_FORMATS } from '../../src/formats/identify.ts'
import { kindOfFile } from '../../src/formats/session-files.ts'
import { listSession } from '../../src/formats/session.ts'
import type { SortedFiles } from '../../src/protocol/answers.ts'
import {
  extensionOf,
  fileName,
  partnersOf,
  withoutExtension,
  type Files,
} from '../../src/scan/files.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { defineTask } from '../../src/work/task.ts'
import { readProvenance } from '../export/read-recipe.ts'
import { holdsPoses } from './holds-poses.ts'

interface Input {
  paths: string[]
  /** The library's scans, among which an export may find its own. */
  known: string[]
}

export const sortTask = defineTask('sort', async ({ paths: given, known }: Input, { files }) => {
  const sorted: SortedFiles = {
    scans: [],
    traces: [],
    poses: [],
    recipes: [],
    images: [],
    listedTraces: [],
    notes: [],
  }
  const paths = [...new Set(given.map((path) => leadOf(resolve(path), given, files)))]
  const unknown: string[] = []
  for (const path of paths) {
    const kind = await kindOf(path, files)
    if (kind === 'folder') await addFolder(sorted, path, files)
    else if (kind === 'scan') sorted.scans.push({ path, ...(await tableBeside(path, files)) })
    else (kind ? sorted[kind] : unknown).push(path)
  }
  // A JSON file that comes with a trace or with poses describes its columns.
  if (sorted.traces.length > 0)
    sorted.recipes = sorted.recipes.filter((path) => !/physio\.json$/i.test(path))
  sorted.recipes = sorted.recipes.filter(
    (path) =>
      !sorted.poses.some((table) =>
        [table, withoutExtension(table)].includes(withoutExtension(path)),
      ),
  )
  if (sorted.scans.length === 0 && sorted.recipes.length > 0)
    sorted.scans = sourceOf(sorted.recipes[0], known)
  // The reader will say best what is wrong with it.
  if (unknown.length === paths.length) sorted.scans = [{ path: unknown[0] }]
  return sorted
})

/** A scan of several files is known to the library by one of them. */
function leadOf(path: string, given: string[], files: Files): string {
  const isPicture = given.length === 1 && fileName(path) === '2dseq'
  if (isPicture || !existsSync(path)) return path
  const lead = findFormat(path, files)?.lead ?? path
  // Whatever else lies in a ParaVision folder has another extension.
  const isOwn = /^(|\.job\d+|\.par|\.info)$/.test(extensionOf(path))
  return isOwn || partnersOf(files, path, [extensionOf(lead)]).includes(lead) ? lead : path
}

async function kindOf(
  path: string,
  files: Files,
): Promise<'folder' | 'scan' | 'traces' | 'poses' | 'recipes' | 'images' | undefined> {
  if (!existsSync(path))
    throw new InputError(`${path} does not exist.`, 'Check the name and the folder.')
  if (statSync(path).isDirectory()) return 'folder'
  if (fileName(path) === '2dseq') return 'images'
  const kind = await kindOfFile(path, files)
  if (kind === 'scan') return kind
  if (extensionOf(path) === '.json') return 'recipes'
  // A table that Stillscan wrote carries a recipe too, but one of poses is wanted for its poses.
  if (await holdsPoses(path, files)) return 'poses'
  if (kind === 'trace') return 'traces'
  if (readProvenance(path)?.recipe) return 'recipes'
  try {
    const format = identify(files.open(path))
    return IMAGE_FORMATS.some((known) => known === format) ? 'images' : undefined
  } catch {
    return undefined
  }
}

async function addFolder(sorted: SortedFiles, folder: string, files: Files): Promise<void> {
  const { scans: listed, unpairedTraces, notes } = await listSession(folder, files)
  if (listed.length + unpairedTraces.length === 0)
    throw new InputError(
      `${folder} holds no scan and no trace.`,
      'Choose the folder that holds the raw files themselves.',
    )
  const scans: SortedFiles['scans'] = []
  for (const { path, trace: table } of listed) scans.push({ path, ...(await roleOf(table, files)) })
  sorted.scans.push(...scans)
  sorted.listedTraces.push(...unpairedTraces, ...scans.flatMap(({ trace }) => trace ?? []))
  sorted.notes.push(...notes)
}

/** Looks at the names of the text files alone, so that a folder of large arrays is not read. */
async function tableBeside(
  scan: string,
  files: Files,
): Promise<{ trace?: string; poses?: string }> {
  const siblings = (path: string): string[] =>
    files
      .siblings(path)
      .filter((other) => other === scan || /\.(txt|csv|tsv|log|resp)(\.gz)?$/i.test(other))
  const { scans } = await listSession(dirname(scan), { ...files, siblings })
  return roleOf(scans.find(({ path }) => path === scan)?.trace, files)
}

async function roleOf(
  table: string | undefined,
  files: Files,
): Promise<{ trace?: string; poses?: string }> {
  return table && (await holdsPoses(table, files)) ? { poses: table } : { trace: table }
}

/** The scan that an export was made from, beside it or in the library. */
function sourceOf(path: string, known: string[]): SortedFiles['scans'] {
  const name = readProvenance(path)?.source?.name
  if (name === undefined) return []
  const candidates = [
    join(dirname(path), fileName(name)),
    ...known.filter((other) => titleOf(other) === name),
  ].filter(existsSync)

  // Scanners number their exports afresh in every session, so a name alone must be unambiguous.
  if (candidates[0] && (dirname(candidates[0]) === dirname(path) || candidates.length === 1))
    return [{ path: candidates[0] }]
  throw new InputError(
    `${fileName(path)} was made from ${name}, and neither its folder nor the library says which scan that is.`,
    `Open ${name}, and then load ${fileName(path)} as its recipe.`,
  )
}
